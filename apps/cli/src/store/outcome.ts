import { BrokenLog, type LogSummary } from '@gavel/event-store';
import { grouped } from '@gavel/money';
import { EXIT, type OutputOptions, printJson, printLine, printTable, showProgress } from '../output';

interface Outcome extends LogSummary {
  added?: number;
  signingKeys?: number;
}

export function showEvents(events: number): void {
  showProgress(`${grouped(String(events))} events`);
}

/** Prints what moving a log came to. A broken chain is a failed check, not bad usage. */
export async function printOutcome(
  work: Promise<Outcome>,
  { json }: OutputOptions,
  closingLine: string,
): Promise<void> {
  let outcome: Outcome;
  try {
    outcome = await work.finally(() => {
      showProgress(undefined);
    });
  } catch (error) {
    if (!(error instanceof BrokenLog)) throw error;
    console.error(`gavel: ${error.message}`);
    process.exitCode = EXIT.checkFailed;
    return;
  }
  if (json) {
    printJson(outcome);
    return;
  }
  const { events, added, streams, signingKeys, digest } = outcome;
  const counts = Object.entries({ Events: events, Added: added, Streams: streams, 'Key files': signingKeys });
  const rows = counts.flatMap(([name, count]) =>
    count === undefined ? [] : [[name, grouped(String(count))]],
  );
  printTable(['', ''], [...rows, ['Digest', digest]]);
  printLine(closingLine);
}
