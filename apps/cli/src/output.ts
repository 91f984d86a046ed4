export const EXIT = { done: 0, checkFailed: 1, badInput: 2, fault: 3 } as const;

export interface OutputOptions {
  json?: boolean;
}

export function printLine(text = ''): void {
  process.stdout.write(`${text}\n`);
}

export function printJson(value: object): void {
  printLine(JSON.stringify(value));
}

export function warn(text: string): void {
  console.error(`gavel: warning: ${text}`);
}

/** Columns that hold only figures are set to the right. A header of empty strings is left out. */
export function printTable(header: readonly string[], rows: readonly (readonly string[])[]): void {
  const columns = header.map((title, column) => ({
    width: rows.reduce((widest, row) => Math.max(widest, row[column]?.length ?? 0), title.length),
    figures: rows.every((row) => /^(-?[\d,.]+%?|-|)$/.test(row[column] ?? '')),
  }));
  const rule = columns.map(({ width }) => '-'.repeat(width));
  for (const row of header.some(Boolean) ? [header, rule, ...rows] : rows) {
    const cells = columns.map(({ width, figures }, column) =>
      (row[column] ?? '')[figures ? 'padStart' : 'padEnd'](width),
    );
    printLine(`  ${cells.join('  ')}`.trimEnd());
  }
}

/** A line on standard error that rewrites itself. It shows only on a terminal; `undefined` clears it. */
export function showProgress(text: string | undefined): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text ?? ''}`);
}

export function showEventCount(events: number): void {
  showProgress(`${events.toLocaleString('en')} events`);
}
