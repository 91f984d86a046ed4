import type { Instant } from '@gavel/calendar';
import type { Pair } from '@gavel/clearing';
import { type Fault, quoted, Refusal, refuse } from '@gavel/refusal';
import { chooseBucket } from '@gavel/terms';
import type { CommandData, CommandType, CustomerInstruction, InBucket, SubmissionKind } from './commands';
import type { Accepted, Consequence } from './events';
import { type Book, type CreditEvent, inCity, latestBook } from './state';

/** Accepts a command, giving its event's data; finds it already done, giving undefined; or throws a Refusal. */
export type Rule<Type extends CommandType> = (
  state: CreditEvent,
  data: CommandData[Type],
  now: Instant,
) => Accepted<Type> | undefined;

/** Something that the Terms require once `at` has come. */
export interface Step {
  at: Instant;
  take: (now: Instant, pair: Pair) => Consequence;
}

/** Sorts before every instant. */
export const AT_ONCE = '';

export const MAX_BIDDERS = 100;
export const MAX_ENTRIES_PER_BIDDER = 2000;

export function refuseIf(fault: Fault | undefined): void {
  if (fault) throw new Refusal(fault);
}

export function requireBidder(state: CreditEvent, bidder: string): void {
  if (!state.bidders.includes(bidder)) {
    refuse('not-a-bidder', `${quoted(bidder)} is not a Participating Bidder`, {
      section: '1',
      field: 'bidder',
    });
  }
}

/** The book that a Participating Bidder's command is for. */
export function bookFor(state: CreditEvent, { bidder, bucket }: InBucket & { bidder: string }): Book {
  requireBidder(state, bidder);
  return latestBook(state, chooseBucket(state.buckets, bucket));
}

export function requireOpen(book: Book, section: string): void {
  if (book.status === 'failed') {
    refuse('outside-period', 'this attempt has stopped; wait for the auction to be rescheduled', {
      section: '13',
    });
  }
  if (book.status !== 'open')
    refuse('outside-period', 'the Auction Final Price has been determined', { section });
}

export function requireInitialPeriod(state: CreditEvent, book: Book, now: Instant, section: string): void {
  requireOpen(book, section);
  if (state.phase === 'initial-bidding') return;
  const { initialBiddingOpensAt: opens, initialBiddingClosesAt: closes } = state.attempt;
  const when = now < opens ? `opens at ${inCity(state, opens)}` : `closed at ${inCity(state, closes)}`;
  refuse('outside-period', `the Initial Bidding Period ${when}`, { section });
}

export function requireSubsequentPeriod(state: CreditEvent, book: Book, section: string): void {
  requireOpen(book, section);
  if (state.phase === 'subsequent-bidding') return;
  const { subsequentBiddingOpensAt: opens, subsequentBiddingClosesAt: closes, held } = state.attempt;
  const notYet = held ? 'is waiting for the administrator' : `opens at ${inCity(state, opens)}`;
  const when = state.phase === 'awaiting-final-publication' ? `closed at ${inCity(state, closes)}` : notYet;
  refuse('outside-period', `the Subsequent Bidding Period ${when}`, { section });
}

export function requireRoom(book: Book, kind: SubmissionKind, bidder: string, id: string): void {
  const own = book[kind].get(bidder);
  if (own && own.size >= MAX_ENTRIES_PER_BIDDER && !own.has(id)) {
    refuse(
      'limit-reached',
      `a bidder may have at most ${MAX_ENTRIES_PER_BIDDER} standing entries of one kind`,
    );
  }
}

/** An id that cannot replace an order to which the dealer gave the same name. */
export function freshOrderId(book: Book, kind: SubmissionKind, bidder: string, proposed: string): string {
  let id = proposed;
  while (book[kind].hasIn([bidder, id])) id += '+';
  return id;
}

/** When something reached its recipient, which may be before it is recorded but never after. */
export function receiptTime(receivedAt: Instant | undefined, now: Instant): Instant {
  if (receivedAt !== undefined && receivedAt > now) {
    refuse('invalid-input', 'must not be in the future', { field: 'receivedAt' });
  }
  return receivedAt ?? now;
}

export function checkInstruction(
  state: CreditEvent,
  data: CustomerInstruction & { bidder: string },
  section: string,
): void {
  const { bidder, affiliate, customer, decision, reason } = data;
  if (
    affiliate !== undefined &&
    !state.affiliates.some((each) => each.bidder === bidder && each.affiliate === affiliate)
  ) {
    refuse('unknown-reference', `${quoted(affiliate)} is not this bidder's PB Auction Affiliate`, {
      section,
      field: 'affiliate',
    });
  }
  if (customer === bidder || customer === affiliate) {
    refuse('invalid-input', 'a dealer cannot be its own customer', { section, field: 'customer' });
  }
  if (decision === 'declined' && reason === undefined) {
    refuse('invalid-input', 'is required when declining', { section, field: 'reason' });
  }
}
