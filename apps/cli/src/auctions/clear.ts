import { pairLargestFirst } from '@gavel/clearing';
import { clearFile, compareWithPublished } from '@gavel/intake';
import { grouped } from '@gavel/money';
import { refuse } from '@gavel/refusal';
import { EXIT, type OutputOptions, printJson, printLine, printTable, warn } from '../output';
import { printResult, titleOf } from './print-result';
import { type FileOptions, withAuctionFile } from './read-auction';

export async function clear(paths: string[], options: FileOptions & OutputOptions): Promise<void> {
  for (const path of paths) {
    for (const result of await withAuctionFile(path, options, clearFile)) {
      for (const warning of result.warnings) warn(`${path}: ${warning}`);
      if (options.json) printJson({ file: path, ...result });
      else printResult(titleOf(result.name ?? path, result.bucket), result.currency, result);
    }
  }
}

export async function check(paths: string[], options: FileOptions & OutputOptions): Promise<void> {
  let [figures, differing] = [0, 0];
  for (const path of paths) {
    const checked = await withAuctionFile(path, options, (file) =>
      // Any valid pairing gives each party the same total, which is all that is compared.
      clearFile(file, pairLargestFirst).map((result, index) => {
        const comparisons = compareWithPublished(file.books[index]?.published ?? {}, result);
        if (!comparisons.length)
          refuse('invalid-input', 'holds no figure, so there is nothing to check', { field: 'published' });
        return { result, comparisons };
      }),
    );
    for (const { result, comparisons } of checked) {
      const { name, bucket, warnings } = result;
      for (const warning of warnings) warn(`${path}: ${warning}`);
      figures += comparisons.length;
      differing += comparisons.filter(({ matches }) => !matches).length;
      if (options.json) {
        for (const comparison of comparisons) printJson({ file: path, name, bucket, ...comparison });
        continue;
      }
      printLine(titleOf(name ?? path, bucket));
      printTable(
        ['Figure', 'Section', 'Published', 'Computed', ''],
        comparisons.map(({ figure, section, published, computed, matches }) => [
          figure,
          section,
          grouped(published ?? '-'),
          grouped(computed ?? '-'),
          matches ? 'ok' : 'DIFFERS',
        ]),
      );
      printLine();
    }
  }
  if (!options.json)
    printLine(differing ? `${differing} of ${figures} figures differ.` : `All ${figures} figures agree.`);
  if (differing) process.exitCode = EXIT.checkFailed;
}
