import { addMinutes, type Instant } from '@gavel/calendar';
import { type Position, quotationAmountFault } from '@gavel/clearing';
import { dec, grouped } from '@gavel/money';
import { refuse } from '@gavel/refusal';
import { CORRECTION_MINUTES } from '@gavel/terms';
import type { CorrectionOutcome } from './events';
import {
  bookFor,
  refuseIf,
  requireInitialPeriod,
  requireOpen,
  requireSubsequentPeriod,
  type Rule,
} from './rule';
import { requireBeforeInitialClose } from './section-03-customer-requests';
import { requireUnused } from './section-10-customer-orders';
import { type Book, type CreditEvent, entryOf, subsequentPeriodOvertaken } from './state';

/** 15(a): a submission can be taken back within its period and never afterwards. */
export const withdrawSubmission: Rule<'WithdrawSubmission'> = (state, data, now) => {
  const book = bookFor(state, data);
  const { kind, bidder, id = '' } = data;
  if (kind === 'initialMarkets') requireInitialPeriod(state, book, now, '15(a)');
  if (kind === 'dealerRequests') requireInitialPeriod(state, book, now, '15(b)');
  if (kind === 'customerRequests') requireBeforeInitialClose(state, book);
  if (kind === 'customerOrders') requireUnused(book, bidder, id);
  const beforePeriod =
    kind === 'customerOrders' && book.status === 'open' && state.phase === 'awaiting-subsequent-bidding';
  if ((kind === 'limitOrders' || kind === 'customerOrders') && !beforePeriod)
    requireSubsequentPeriod(state, book, '15(a)');
  if (!entryOf(book, kind, bidder, id))
    refuse('unknown-reference', 'there is no such standing submission', { section: '15' });
  return { ...data, bucket: book.bucket };
};

/**
 * 15(b). The event says nothing of the Open Interest: its sender can read it, perhaps before the publication.
 * A correction that comes too late is still accepted, as the notice that 15(b) demands, and changes nothing.
 */
export const correctRequest: Rule<'CorrectRequest'> = (state, data, now) => {
  const section = '15(b)';
  const book = bookFor(state, data);
  if (book.status === 'failed') requireOpen(book, section);
  if (state.phase === 'scheduled' && book.status === 'open') requireInitialPeriod(state, book, now, section);
  if (data.amount !== '0') refuseIf(quotationAmountFault(state.terms, data.amount, section));

  const deadline = correctionDeadline(state);
  const outcome = outcomeOf(state, book, deadline, now);
  const own = entryOf(book, 'dealerRequests', data.bidder)?.data;
  if (outcome !== 'within-period' && (!own || isWithin(own, data.marketPosition))) {
    const request =
      own && own.amount !== '0' ? `request to ${own.side} ${grouped(own.amount)}` : 'request of nothing';
    refuse(
      'correction-forbidden',
      `the dealer's own ${request} is within its Market Position, so it stands even if mistaken`,
      { section },
    );
  }
  return { ...data, bucket: book.bucket, outcome, deadline };
};

/** On the same side as the position and no larger. */
export function isWithin(request: Position, position: Position): boolean {
  return (
    request.amount === '0' || (request.side === position.side && dec(request.amount).lte(position.amount))
  );
}

/** Null while the Subsequent Bidding Period waits for the administrator and so has no start to count from. */
function correctionDeadline({ attempt }: CreditEvent): Instant | null {
  return attempt.held === 'subsequent-bidding' || subsequentPeriodOvertaken(attempt)
    ? null
    : addMinutes(attempt.subsequentBiddingOpensAt, -CORRECTION_MINUTES);
}

function outcomeOf(
  state: CreditEvent,
  book: Book,
  deadline: Instant | null,
  now: Instant,
): CorrectionOutcome {
  if (book.publications.at(-1)?.openInterest.side === 'none') return 'price-fixed';
  if (book.status !== 'open' || state.importEnded) return 'too-late';
  if (state.phase === 'initial-bidding') return 'within-period';
  // A period whose start passes with the first publication still held will be set again, later.
  const overtaken =
    state.attempt.held === 'initial-publication' && now >= state.attempt.subsequentBiddingOpensAt;
  return deadline === null || now <= deadline || overtaken ? 'applied' : 'too-late';
}
