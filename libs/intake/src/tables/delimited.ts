import { Refusal, refuse } from '@gavel/refusal';
import type { CsvError, Options } from 'csv-parse';
import { MAX_COLUMNS, MAX_ROW_CHARACTERS, MAX_TITLE_LINES } from '../limits';
import type { Encoding } from '../reading-options';
import { TextReader } from '../text';
import type { Grid, Line } from './grid';

const SEPARATORS = [',', ';', '\t', '|'];
const LINE_END = /\r\n?|\n/g;
const PARSING = {
  record_delimiter: '\n',
  relax_column_count: true,
  relax_quotes: true,
  ltrim: true,
  max_record_size: MAX_ROW_CHARACTERS,
} satisfies Options;

/** How well some lines, split at one separator, fit what is being looked for. */
export type Fit = (lines: Line[]) => number;

/** CSV or TSV. The separator is the one under which the top of the file fits best. It can be read once. */
export async function delimitedGrid(
  pieces: AsyncIterable<Uint8Array>,
  fit: Fit,
  encoding: Encoding | undefined,
  warnings: string[],
): Promise<Grid> {
  const { Parser } = await import('csv-parse');
  const texts = wholeLines(pieces, new TextReader(encoding, warnings));
  const top = (await texts.next()).value ?? '';
  if (top.includes('\0'))
    refuse('unreadable-file', 'this is not a text file, a workbook or anything else that Gavel reads');

  /** Takes the text piece by piece, then nothing at its end, and gives the lines that each completes. */
  const splitter = (delimiter: string): ((text?: string) => Promise<Line[]>) => {
    const lines: Line[] = [];
    let number = 1;
    const parser = new Parser({
      ...PARSING,
      delimiter,
      on_record(record) {
        const cells = record.map(cleaned);
        while (cells.at(-1) === '') cells.pop();
        if (cells.length > MAX_COLUMNS) tooWide(number, `${MAX_COLUMNS} columns`);
        if (cells.length) lines.push({ number, cells });
        for (const cell of record) if (cell.includes('\n')) number += cell.split('\n').length - 1;
        number += 1;
        return null;
      },
    }).on('error', () => undefined);
    return async (text) => {
      const error = await new Promise((settle) =>
        text === undefined ? parser.end(settle) : parser.write(text, settle),
      );
      if (error instanceof Refusal) throw error;
      if ((error as CsvError | undefined)?.code === 'CSV_MAX_RECORD_SIZE')
        tooWide(number, `${MAX_ROW_CHARACTERS} characters, or opens a quote that is never closed`);
      if (error) refuse('unreadable-file', 'a quote is opened and never closed', { field: `line ${number}` });
      return lines.splice(0);
    };
  };

  // The parser holds back its last few bytes, so some empty lines follow the sample.
  const sample = top.split('\n', MAX_TITLE_LINES * 4).join('\n') + '\n'.repeat(8);
  const fits = await Promise.all(SEPARATORS.map((each) => splitter(each)(sample).then(fit, () => 0)));
  const separator = SEPARATORS[fits.indexOf(Math.max(...fits))] ?? ',';
  return {
    separator,
    async *batches() {
      const split = splitter(separator);
      try {
        yield await split(top);
        for await (const text of texts) yield await split(text);
        yield await split();
      } finally {
        await texts.return();
      }
    },
  };
}

/** Text with every line end as `\n`. */
async function* wholeLines(
  pieces: AsyncIterable<Uint8Array>,
  reader: TextReader,
): AsyncGenerator<string, void> {
  let held: Uint8Array | undefined;
  let afterReturn = false;
  const decode = (bytes: Uint8Array, last: boolean): string => {
    const text = reader.read(bytes, last);
    const rest = afterReturn && text.startsWith('\n') ? text.slice(1) : text;
    afterReturn = text.endsWith('\r');
    return rest.includes('\r') ? rest.replace(LINE_END, '\n') : rest;
  };
  for await (const piece of pieces) {
    if (held) yield decode(held, false);
    held = piece;
  }
  // Ctrl-Z ends a file from DOS.
  if (held) yield decode(held, true).replace('\x1a', '');
}

/** Without stray spaces, invisible marks, or the `="..."` that keeps a spreadsheet from reformatting a cell. */
function cleaned(cell: string): string {
  const text = cell.trim();
  return /[\u200b-\u200f\u2060\ufeff]|^="/.test(text)
    ? text
        .replace(/[\u200b-\u200f\u2060\ufeff]/g, '')
        .replace(/^="(.*)"$/, '$1')
        .trim()
    : text;
}

function tooWide(line: number, limit: string): never {
  return refuse('too-large', `the row has more than ${limit}`, { field: `line ${line}` });
}
