import { type Fault, inWords } from '@gavel/refusal';

export const DECIMAL_MARKS = ['point', 'comma'] as const;
export const DATE_ORDERS = ['dmy', 'mdy'] as const;
export const SIZE_UNITS = ['units', 'thousands', 'millions'] as const;
export const ENCODINGS = [
  'utf-8',
  'utf-16le',
  'utf-16be',
  'windows-1252',
  'windows-1250',
  'windows-1251',
  'iso-8859-15',
  'macintosh',
  'shift_jis',
  'gbk',
  'euc-kr',
] as const;

export type DecimalMark = (typeof DECIMAL_MARKS)[number];
export type DateOrder = (typeof DATE_ORDERS)[number];
export type SizeUnit = (typeof SIZE_UNITS)[number];
export type Encoding = (typeof ENCODINGS)[number];

/** What a user says to settle what a file leaves open. */
export interface ReadingOptions {
  decimalMark?: DecimalMark;
  dateOrder?: DateOrder;
  sizeUnit?: SizeUnit;
  encoding?: Encoding;
  timeZone?: string;
  sheet?: string;
}

export const READING_HELP: Record<keyof ReadingOptions, string> = {
  decimalMark: 'the decimal mark, where a table does not show whether 1,000 is one or a thousand',
  dateOrder: 'day or month first, where a table does not show what 03/04/2026 means',
  sizeUnit: 'the unit of sizes whose column does not state one',
  encoding: 'the encoding of text with no byte-order mark (default: UTF-8, else Windows-1252)',
  timeZone: 'the zone of times that state none, such as Europe/London',
  sheet: 'the sheet to read, where several in a workbook would do',
};

/** A fault that an option settles. `option` is its name in the API; `choices` is empty if any value may do. */
export interface Ambiguity extends Fault {
  option: string;
  choices: readonly string[];
}

export function ambiguity(doubt: string, option: string, choices: readonly string[] = []): Ambiguity {
  const flag = inWords(option, '-');
  const values = choices.length ? ` ${choices.join('|')}` : '';
  return { code: 'ambiguous-value', message: `${doubt}; say which with --${flag}${values}`, option, choices };
}
