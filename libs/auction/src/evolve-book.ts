import { Map as ImmutableMap } from 'immutable';
import type { SubmissionKind } from './commands';
import type { EventData, TimedAuctionEvent } from './events';
import { withAttempt } from './evolve-attempt';
import type { Change, Changes } from './evolve-parties';
import type { Book, CreditEvent, Entry, Ledgers, Stamp, SubmissionData } from './state';

/** Submissions, and what is published of them. */
export const BOOK_CHANGES = {
  InitialMarketSubmitted: (state, data, stamp) => entered(state, 'initialMarkets', '', data, stamp),
  DealerRequestSubmitted: (state, data, stamp) => entered(state, 'dealerRequests', '', data, stamp),
  LimitOrderSubmitted: (state, data, stamp) => entered(state, 'limitOrders', data.orderId, data, stamp),
  // Declining a later instruction leaves an earlier, accepted one standing.
  CustomerRequestRecorded: (state, data, stamp) =>
    data.decision === 'accepted' ? entered(state, 'customerRequests', data.customer, data, stamp) : {},
  CustomerOrderRecorded: (state, data, stamp) =>
    data.decision === 'accepted' ? entered(state, 'customerOrders', data.orderId, data, stamp) : {},
  SubmissionWithdrawn: (state, data) => removed(state, data.kind, data.id ?? '', data),
  CustomerOrderLapsed: (state, data) => removed(state, 'customerOrders', data.orderId, data),

  CorrectionRecorded: (state, { outcome, deadline, ...request }, stamp) => {
    if (outcome === 'too-late' || outcome === 'price-fixed') return {};
    const changed = { ...state, ...entered(state, 'dealerRequests', '', request, stamp) };
    return withBooks(changed, [request.bucket], (book) => ({ corrected: book.publications.length > 0 }));
  },

  BucketFailed: (state, { bucket }) => withBooks(state, [bucket], () => ({ status: 'failed' })),
  InitialBiddingInformationPublished: (state, { buckets, corrected }, stamp) => {
    const books = state.attempt.books.map((book) => {
      const information = buckets.find(({ bucket }) => bucket === book.bucket);
      if (!information) return book;
      return {
        ...book,
        corrected: false,
        publications: [...book.publications, { ...stamp, ...information, corrected }],
      };
    });
    return { phase: 'awaiting-subsequent-bidding', ...withAttempt(state, { books, released: false }) };
  },
  AuctionDetermined: (state, data, stamp) => ({
    outcomes: [...state.outcomes, { ...data, ...stamp, attempt: state.attempt.number, published: null }],
    ...withBooks(state, [data.bucket], () => ({ status: 'determined' })),
  }),
  SubsequentBiddingInformationPublished: (state, { buckets }, published) => ({
    outcomes: state.outcomes.map((outcome) =>
      buckets.includes(outcome.bucket) ? { ...outcome, published } : outcome,
    ),
    phase: state.outcomes.length === state.buckets.length ? 'completed' : state.phase,
    ...withBooks(state, buckets, () => ({ status: 'published' })),
  }),
} satisfies Partial<Changes<keyof EventData>>;

export type TimedLimitOrder = Extract<TimedAuctionEvent, { type: 'LimitOrderSubmitted' }>;

/** The state after consecutive limit orders, without a copy of it for each. */
export function withLimitOrders(state: CreditEvent, orders: readonly TimedLimitOrder[]): CreditEvent {
  const last = orders.at(-1);
  if (!last) return state;
  const change = withBooks(state, state.buckets, ({ bucket, limitOrders }) => {
    const changed = new Map<string, ImmutableMap<string, Entry<'limitOrders'>>>();
    orders.forEach(({ data, occurredAt: at }, index) => {
      if (data.bucket !== bucket) return;
      const own =
        changed.get(data.bidder) ??
        limitOrders.get(data.bidder, ImmutableMap<string, Entry<'limitOrders'>>()).asMutable();
      changed.set(data.bidder, own.set(data.orderId, { event: state.version + index + 1, at, data }));
    });
    for (const own of changed.values()) own.asImmutable();
    return { limitOrders: limitOrders.merge(changed) };
  });
  return { ...state, ...change, version: state.version + orders.length, time: last.occurredAt };
}

function withBooks(state: CreditEvent, buckets: string[], change: (book: Book) => Partial<Book>): Change {
  const books = state.attempt.books.map((book) =>
    buckets.includes(book.bucket) ? { ...book, ...change(book) } : book,
  );
  return withAttempt(state, { books });
}

function entered<Kind extends SubmissionKind>(
  state: CreditEvent,
  kind: Kind,
  id: string,
  data: SubmissionData[Kind],
  { event, at }: Stamp,
): Change {
  return withBooks(state, [data.bucket], (book: Ledgers) => {
    const own = book[kind].get(data.bidder) ?? ImmutableMap<string, Entry<Kind>>();
    return { [kind]: book[kind].set(data.bidder, own.set(id, { event, at, data })) };
  });
}

function removed(
  state: CreditEvent,
  kind: SubmissionKind,
  id: string,
  from: { bucket: string; bidder: string },
): Change {
  return withBooks(state, [from.bucket], (book) => ({ [kind]: book[kind].deleteIn([from.bidder, id]) }));
}
