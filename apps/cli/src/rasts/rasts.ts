import { allPages, ListRasts } from '@gavel/application';
import { instantField } from '@gavel/calendar';
import { grouped } from '@gavel/money';
import { readFields } from '@gavel/refusal';
import { withApplication } from '../application';
import type { DataOptions } from '../options';
import { type OutputOptions, printJson, printLine, printTable } from '../output';

export interface RastsOptions extends DataOptions, OutputOptions {
  asOf?: string;
  auction?: string;
  party?: string;
}

export async function listRasts(options: RastsOptions): Promise<void> {
  const asOf = options.asOf === undefined ? undefined : readFields(instantField, options.asOf, '--as-of');
  const filter = { asOf, auctionId: options.auction, party: options.party };
  const rows: string[][] = [];
  await withApplication(options, async ({ queries, caller }) => {
    for await (const rast of allPages((paging) =>
      queries.execute(new ListRasts(caller.actor, { ...filter, ...paging })),
    )) {
      const { id, buyer, seller, currency, amount, referencePrice, nopsDate, finalNopsDate, status } = rast;
      if (options.json) printJson(rast);
      else
        rows.push([
          id,
          buyer,
          seller,
          currency,
          grouped(amount),
          `${referencePrice}%`,
          nopsDate,
          finalNopsDate,
          status,
        ]);
    }
  });
  if (rows.length)
    printTable(
      ['RAST', 'Buyer', 'Seller', 'Ccy', 'Amount', 'Price', 'NOPS Date', 'Final NOPS', 'Status'],
      rows,
    );
  else if (!options.json) printLine('No RASTs.');
}
