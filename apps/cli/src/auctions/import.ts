import { ImportAuction } from '@gavel/application';
import { forImport } from '@gavel/intake';
import { describeFault } from '@gavel/refusal';
import { withApplication } from '../application';
import type { DataOptions } from '../options';
import { type OutputOptions, printJson, printLine, warn } from '../output';
import { printResult, titleOf } from './print-result';
import { type FileOptions, withAuctionFile } from './read-auction';

export async function importAuction(
  path: string,
  options: FileOptions & OutputOptions & DataOptions,
): Promise<void> {
  const { results, ...report } = await withAuctionFile(path, options, (file) => {
    const auction = forImport(file);
    for (const warning of file.warnings) warn(`${path}: ${warning}`);
    return withApplication(options, ({ commands, caller }) =>
      commands.execute(new ImportAuction(caller, auction)),
    );
  });
  for (const result of results) {
    for (const fault of result.refused) warn(`${path}: refused and recorded: ${describeFault(fault)}`);
    if (options.json) printJson({ ...report, ...result });
    else printResult(titleOf(report.name, result.bucket), report.currency, result);
  }
  if (options.json) return;
  printLine(
    report.added ? `Recorded as ${report.id}.` : `Already on record as ${report.id}; nothing was added.`,
  );
  if (report.assumedTerms.length) {
    printLine(
      `${report.assumedTerms.length} terms were left out and are assumed from the 2026 form; --json lists them.`,
    );
  }
}
