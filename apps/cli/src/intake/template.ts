import { listTemplates, templateNamed } from '@gavel/intake';
import { refuse } from '@gavel/refusal';
import { type Sheet, toCsv, toXlsx } from '@gavel/spreadsheet';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { type OutputOptions, printJson, printLine } from '../output';

export interface TemplateOptions extends OutputOptions {
  out?: string;
  format?: 'csv' | 'tsv' | 'xlsx';
}

export async function writeTemplate(
  name: string | undefined,
  { out, format, json }: TemplateOptions,
): Promise<void> {
  if (name === undefined) {
    printTemplates(json);
    return;
  }
  const sheets = templateNamed(name);
  const several = sheets.length > 1;
  const extension = /\.(csv|tsv|xlsx)$/i.exec(out ?? '')?.[1]?.toLowerCase();
  if (extension && format && extension !== format)
    refuse('invalid-input', `is a .${extension} file, but --format is ${format}`, { field: '--out' });
  const kind = extension ?? format ?? (several && out === undefined ? 'xlsx' : 'csv');
  // No heading or term in a blank holds a comma.
  const text = (sheet: Sheet): Buffer =>
    kind === 'tsv' ? Buffer.from(toCsv(sheet).toString().replaceAll(',', '\t')) : toCsv(sheet);

  let files: [path: string, bytes: Buffer][];
  if (kind === 'xlsx')
    files = [[extension && out ? out : join(out ?? '.', `${name}.xlsx`), await toXlsx(sheets)]];
  else if (extension && several)
    refuse('invalid-input', 'must be a workbook or a folder, since an auction has several tables', {
      field: '--out',
    });
  else if (out === undefined && !several && !json) {
    for (const sheet of sheets) process.stdout.write(text(sheet).toString().replace('\ufeff', ''));
    return;
  } else
    files = sheets.map((sheet) => [
      extension && out ? out : join(out ?? (several ? name : '.'), `${sheet.name}.${kind}`),
      text(sheet),
    ]);

  for (const [path] of files)
    if (existsSync(path)) refuse('invalid-input', 'already exists, and was left as it is', { field: path });
  for (const [path, bytes] of files) {
    try {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, bytes, { flag: 'wx' });
    } catch (error) {
      refuse(
        'invalid-input',
        `cannot be written (${(error as NodeJS.ErrnoException).code ?? 'unknown cause'})`,
        { field: path },
      );
    }
    if (json) printJson({ file: path });
    else printLine(`Wrote ${path}`);
  }
}

function printTemplates(json = false): void {
  const templates = listTemplates();
  if (json) templates.forEach(printJson);
  else {
    for (const { name, tables } of templates) {
      const holds =
        tables.length > 1 ? tables.map((table) => table.name) : tables.flatMap(({ columns }) => columns);
      printLine(
        `${name}\n${holds
          .join(', ')
          .replace(/(.{1,100})(?: |$)/g, '    $1\n')
          .trimEnd()}`,
      );
    }
  }
}
