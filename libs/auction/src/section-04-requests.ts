import {
  initialMarketFault,
  netOf,
  quotationAmountFault,
  type Submissions,
  totalRequests,
} from '@gavel/clearing';
import { termsOfBucket } from '@gavel/terms';
import { isDeepStrictEqual } from 'node:util';
import type { Sources } from './events';
import { bookFor, refuseIf, requireInitialPeriod, type Rule } from './rule';
import { type Book, entriesOf, type Entry, entryOf } from './state';

const section = '4';

export const submitInitialMarket: Rule<'SubmitInitialMarket'> = (state, data, now) => {
  const book = bookFor(state, data);
  const standing = entryOf(book, 'initialMarkets', data.bidder)?.data;
  requireInitialPeriod(state, book, now, standing ? '15(a)' : section);
  refuseIf(initialMarketFault(termsOfBucket(state.terms, book.bucket), data));
  return unlessSame(standing, { ...data, bucket: book.bucket });
};

/** A request for zero is no request, and so takes back an earlier one. */
export const submitDealerRequest: Rule<'SubmitDealerRequest'> = (state, data, now) => {
  const book = bookFor(state, data);
  requireInitialPeriod(state, book, now, section);
  if (data.amount !== '0') refuseIf(quotationAmountFault(state.terms, data.amount, section));
  return unlessSame(entryOf(book, 'dealerRequests', data.bidder)?.data, { ...data, bucket: book.bucket });
};

/** Sending a standing submission again must not cost its place in the order of receipt. */
export function unlessSame<T extends object>(standing: T | undefined, submitted: T): T | undefined {
  const given = (data: object): object =>
    Object.fromEntries(Object.entries(data).filter(([, value]) => value !== undefined));
  return standing && isDeepStrictEqual(given(standing), given(submitted)) ? undefined : submitted;
}

export type RequestPart = Entry<'dealerRequests'> | Entry<'customerRequests'>;

/** Each bidder's own request and its customers', in order of receipt. A whole is received when its last part is. */
export function requestParts(book: Book): Map<string, RequestPart[]> {
  const parts = [...entriesOf(book, 'dealerRequests'), ...entriesOf(book, 'customerRequests')]
    .filter(({ data }) => data.amount !== '0')
    .sort((a, b) => a.event - b.event);
  const byBidder = new Map<string, RequestPart[]>();
  for (const part of parts) {
    const own = byBidder.get(part.data.bidder) ?? [];
    own.push(part);
    byBidder.delete(part.data.bidder);
    byBidder.set(part.data.bidder, own);
  }
  return byBidder;
}

/** What clearing is given, with no customer's name in it, and the events behind each row. */
export function effectiveSubmissions(book: Book): { submissions: Required<Submissions>; sources: Sources } {
  const markets = entriesOf(book, 'initialMarkets');
  const orders = entriesOf(book, 'limitOrders');
  const requests = [...requestParts(book)].flatMap(([bidder, parts]) => {
    const { side, amount } = netOf(totalRequests(parts.map(({ data }) => data)));
    return side === 'none'
      ? []
      : [{ request: { bidder, side, amount }, events: parts.map(({ event }) => event) }];
  });
  return {
    submissions: {
      initialMarkets: markets.map(({ data: { bidder, bid, offer } }) => ({ bidder, bid, offer })),
      physicalSettlementRequests: requests.map(({ request }) => request),
      limitOrders: orders.map(({ data: { bidder, side, price, amount } }) => ({
        bidder,
        side,
        price,
        amount,
      })),
    },
    sources: {
      initialMarkets: markets.map(({ event }) => event),
      physicalSettlementRequests: requests.map(({ events }) => events),
      limitOrders: orders.map(({ event }) => event),
    },
  };
}
