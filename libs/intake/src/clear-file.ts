import { conductImport, type CorrectionReport, importedResults } from '@gavel/auction';
import { type AuctionResult, clearAuction, netOf, type Pair, pair, totalRequests } from '@gavel/clearing';
import { describeFault, type Fault, present, refuseAny } from '@gavel/refusal';
import { readClearingTerms, termsOfBucket } from '@gavel/terms';
import { type AuctionFile, type FileBook, forImport, placed } from './auction-file';
import { relocating } from './faults';
import { describeDependence, type OrderDependence, orderDependence } from './order-of-receipt';

export type ClearedAuction = AuctionResult & {
  name: string | null;
  tier: string | null;
  bucket: string;
  currency: string;
  corrections: CorrectionReport[];
  warnings: string[];
  /** The figures that another order of receipt would change. */
  orderOfReceipt: OrderDependence[];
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
    tier: terms.tier ?? null,
    bucket: book.bucket,
    currency: terms.currency,
    ...result,
    corrections,
    orderOfReceipt: orderDependence(result),
    warnings: [
      ...file.warnings,
      ...notes,
      ...(book.publishedBook ? describeDependence(orderDependence(result)) : []),
      ...(result.openInterest.side === 'none' && book.limitOrders?.length ? [NO_SECOND_STAGE] : []),
    ],
  });

  if (!file.books.some(({ corrections }) => corrections.length)) {
    return file.books.map((book) => {
      const balanced = netOf(totalRequests(book.physicalSettlementRequests)).side === 'none';
      const submissions = balanced ? { ...book, limitOrders: [] } : book;
      const result = relocating(
        (fault) => placed(file, { ...fault, field: book.path + (fault.field ?? '') }),
        () => clearAuction(termsOfBucket(terms, book.bucket), submissions, pairer),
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
    refuseAny(
      refused
        .filter((fault) => !ofCorrection(fault) && fault.code !== 'no-subsequent-period')
        .map((fault) => placed(file, fault)),
    );
    return cleared(book, result, corrections, refused.filter(ofCorrection).map(describeFault));
  });
}

/** A file's warnings, once its import has given these results. */
export function importWarnings(
  { warnings, books }: AuctionFile,
  results: readonly AuctionResult[],
): string[] {
  const unordered = books.some(({ publishedBook }) => publishedBook);
  return [...warnings, ...(unordered ? describeDependence(results.flatMap(orderDependence)) : [])];
}
