// Not through the library's index, which would load every reader before any command starts.
import {
  DATE_ORDERS,
  DECIMAL_MARKS,
  ENCODINGS,
  READING_HELP,
  SIZE_UNITS,
} from '../../../../libs/intake/src/reading-options';
import { type Command, Option } from 'commander';

/** A command that reads a user's tables. Its options then extend `ReadingOptions`, and can be passed on as they are. */
export function readingTables(command: Command, { sheets = true } = {}): Command {
  command
    .addOption(new Option('--decimal-mark <mark>', READING_HELP.decimalMark).choices(DECIMAL_MARKS))
    .addOption(new Option('--date-order <order>', READING_HELP.dateOrder).choices(DATE_ORDERS))
    .addOption(new Option('--size-unit <unit>', READING_HELP.sizeUnit).choices(SIZE_UNITS))
    .addOption(new Option('--encoding <name>', READING_HELP.encoding).choices(ENCODINGS))
    .option('--time-zone <zone>', READING_HELP.timeZone);
  return sheets ? command.option('--sheet <name>', READING_HELP.sheet) : command;
}

export function settingTerms(command: Command): Command {
  return command.option(
    '--set <term=value>',
    'give one term, such as auctionDate=2015-03-05 (repeatable)',
    repeated,
  );
}

export function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}
