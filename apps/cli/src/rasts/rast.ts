import { GetRast, PrintNotice } from '@gavel/application';
import { cityClock, instantField } from '@gavel/calendar';
import { grouped } from '@gavel/money';
import { readFields } from '@gavel/refusal';
import { withApplication } from '../application';
import type { DataOptions } from '../options';
import { type OutputOptions, printJson, printLine, printTable } from '../output';
import { writeWhole } from '../write-whole';

export type RastOptions = DataOptions & OutputOptions & { asOf?: string; notice?: string; entry?: number };

export async function showRast(id: string, options: RastOptions): Promise<void> {
  const { notice, entry } = options;
  if (notice !== undefined) {
    await writeWhole(notice, [
      await withApplication(options, ({ queries, caller }) =>
        queries.execute(new PrintNotice(caller.actor, id, entry)),
      ),
    ]);
    return;
  }
  const asOf = options.asOf === undefined ? undefined : readFields(instantField, options.asOf, '--as-of');
  const rast = await withApplication(options, ({ queries, caller }) =>
    queries.execute(new GetRast(caller.actor, id, asOf)),
  );
  if (options.json) {
    printJson(rast);
    return;
  }
  const {
    buyer,
    seller,
    currency,
    amount,
    referencePrice,
    status,
    relevantCity,
    timeZone,
    deadlines,
    events,
  } = rast;
  printLine(
    `${id}: ${status}\n${buyer} delivers ${currency} ${grouped(amount)} to ${seller}, at ${referencePrice}%.\n`,
  );
  printTable(
    ['Delivered', 'Bought in', 'Cash settled', 'Lapsed', 'Outstanding'],
    [
      [rast.delivered, rast.boughtIn, rast.cashSettled, rast.lapsed, rast.outstanding].map((each) =>
        grouped(each),
      ),
    ],
  );
  for (const { dueInCity, party, action, optional, rule, working } of deadlines) {
    printLine(
      `\nBy ${dueInCity} ${relevantCity} time, ${party}${optional ? ' (optional)' : ''}: ${action}.\n  ${rule}: ${working}.`,
    );
  }
  if (!events.length) return;
  printLine();
  printTable(
    ['No.', `${relevantCity} time`, 'Entry'],
    events.map(({ number, occurredAt, sentence, reversedBy }) => [
      String(number),
      cityClock(occurredAt, timeZone),
      reversedBy ? `(reversed) ${sentence}` : sentence,
    ]),
  );
}
