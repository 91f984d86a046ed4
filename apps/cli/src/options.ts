import { type Command, InvalidArgumentError } from 'commander';

export interface DataOptions {
  data?: string;
}

export const TERMS_HELP =
  'a terms file, or isolux-2016, pdvsa-2017, radioshack-2015, liberty-2026 or banco-popular-2017';

/** A command that prints tables, or JSON Lines with --json. */
export function printing(command: Command): Command {
  return command.option('--json', 'print JSON Lines, one object a line');
}

/** A command that opens the log. */
export function onLog(command: Command): Command {
  return command.option(
    '--data <dir>',
    'the data folder of the embedded store (default: DATABASE_URL and EVENTSTORE_URL if set, else .gavel)',
  );
}

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}
