import { type Caller, type RastAcknowledgement, RecordRastEntry } from '@gavel/application';
import { type ReadingOptions, readJsonBody, readNotices } from '@gavel/intake';
import { describeFault, nameField, quoted, readFields, refuse } from '@gavel/refusal';
import { validated } from '../../../api/src/http/input.pipe';
import { ENTRY_ROUTES, ENTRY_TYPES, inputOf } from '../../../api/src/rasts/entry-routes';
import { recordNotices } from '../../../api/src/rasts/record-notices';
import { withApplication } from '../application';
import { withFile } from '../files';
import type { DataOptions } from '../options';
import { EXIT, type OutputOptions, printJson, printLine, warn } from '../output';

export type RecordOptions = DataOptions & OutputOptions & ReadingOptions & { party?: string };

export async function record(
  id: string,
  what: string,
  fields: string,
  options: RecordOptions,
): Promise<void> {
  const paths = ENTRY_TYPES.map((each) => ENTRY_ROUTES[each][0]);
  const type =
    ENTRY_TYPES[paths.indexOf(what)] ??
    refuse('invalid-input', `${quoted(what)} is not one of ${paths.join(', ')}`);
  const body = fields.trimStart().startsWith('{')
    ? readJsonBody(Buffer.from(fields))
    : await withFile(fields, readJsonBody);
  const data = validated(inputOf(type), body);
  report(
    await withApplication(options, ({ commands, caller }) =>
      commands.execute(new RecordRastEntry(acting(caller, options), id, type, data)),
    ),
    options,
  );
}

export async function recordTable(path: string, options: RecordOptions): Promise<void> {
  const answers = await withFile(path, async (bytes) => {
    const { notices, warnings } = await readNotices(bytes, options);
    for (const warning of warnings) warn(`${path}: ${warning}`);
    return withApplication(options, ({ context, caller }) =>
      recordNotices(context, acting(caller, options), notices),
    );
  });
  for (const answer of answers) report(answer, options, `${path}: line ${answer.line}: `);
}

function acting(caller: Caller, { party }: RecordOptions): Caller {
  return party === undefined
    ? caller
    : {
        ...caller,
        actor: { ...caller.actor, role: 'middle-office', party: readFields(nameField, party, '--party') },
      };
}

function report(answer: RastAcknowledgement, { json }: RecordOptions, place = ''): void {
  const { rastId, event, fault } = answer;
  if (json) printJson(answer);
  else if (!fault) printLine(`Recorded as entry ${event.number} of ${rastId}.`);
  if (!fault) return;
  console.error(`gavel: ${place}refused and recorded: ${describeFault(fault)}`);
  process.exitCode = EXIT.badInput;
}
