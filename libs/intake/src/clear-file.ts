import { conductImport, type CorrectionReport, importedResults } from '@gavel/auction';
import { type AuctionResult, clearAuction, netOf, type Pair, pair, totalRequests } from '@gavel/clearing';
import { describeFault, type Fault, present, Refusal, refuseAny } from '@gavel/refusal';
import { readClearingTerms, termsOfBucket } from '@gavel/terms';
import { type AuctionFile, type FileBook, forImport } from './auction-file';

export type ClearedAuction = AuctionResult & {
  name: string | null;
  bucket: string;
  currency: string;
  corrections: CorrectionReport[];
  warnings: string[];
};

const NO_SECOND_STAGE = 'the Open Interest is zero, so the limit orders play no part (Section 9)';

/** One result for each book in the file. Unlike an import, it refuses the file if any submission is invalid. */
export function clearFile(file: AuctionFile, pairer: Pair = pair): ClearedAuction[] {
  const terms = readClearingTerms(file.terms);
  const cleared = (
    book: FileBook,
    result: AuctionResult,
    corrections: CorrectionReport[],
    notes: string[],
  ): ClearedAuction => ({
    name: file.name ?? terms.referenceEntity ?? null,
    bucket: book.bucket,
    currency: terms.currency,
    ...result,
    corrections,
    warnings: [
      ...file.warnings,
      ...notes,
      ...(result.openInterest.side === 'none' && book.limitOrders?.length ? [NO_SECOND_STAGE] : []),
    ],
  });

  if (!file.books.some(({ corrections }) => corrections.length)) {
    return file.books.map((book) => {
      const balanced = netOf(totalRequests(book.physicalSettlementRequests)).side === 'none';
      const submissions = balanced ? { ...book, limitOrders: [] } : book;
      const result = located(book.path, () =>
        clearAuction(termsOfBucket(terms, book.bucket), submissions, pairer),
      );
      return cleared(book, result, [], []);
    });
  }

  // Whether a correction counts depends on the timetable, so these files go through the live rules.
  const { state, events } = conductImport(forImport(file), pairer);
  const results = importedResults(state, events);
  return file.books.map((book) => {
    const { refused, corrections, ...result } = present(
      results.find(({ bucket }) => bucket === book.bucket),
      'a result for each book',
    );
    const ofCorrection = ({ field }: Fault): boolean => field?.includes('corrections[') ?? false;
    refuseAny(refused.filter((fault) => !ofCorrection(fault) && fault.code !== 'no-subsequent-period'));
    return cleared(book, result, corrections, refused.filter(ofCorrection).map(describeFault));
  });
}

function located<T>(path: string, run: () => T): T {
  try {
    return run();
  } catch (error) {
    if (error instanceof Refusal)
      refuseAny(error.faults.map((fault) => ({ ...fault, field: path + (fault.field ?? '') })));
    throw error;
  }
}
