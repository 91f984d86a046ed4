import { type Amount, dec, plain, type Price } from '@gavel/money';
import type { ClearingTerms } from '@gavel/terms';
import { isTradeable, type Midpoint } from './section-05-midpoint';
import type { LimitOrder, OrderSide } from './submissions';

export type OrderSource = 'initialMarkets' | 'limitOrders';

export interface UnmatchedLimitOrder {
  from: OrderSource;
  index: number;
  bidder: string;
  amount: Amount;
  submittedPrice: Price;
  /** The price at which the order competes. */
  price: Price;
  repricedTo: 'midpoint' | 'cap' | null;
}

/** Positive when `price` is keener than `other`: a higher bid, or a lower offer. */
export function keenness(side: OrderSide, price: Price, other: Price): number {
  return (side === 'bid' ? 1 : -1) * dec(price).cmp(other);
}

/** The keenest price that counts: the midpoint, plus the Cap Amount for bids and less it for offers. */
export function capPrice(terms: ClearingTerms, midpoint: Price, side: OrderSide): Price {
  return plain(side === 'bid' ? dec(midpoint).plus(terms.capAmount) : dec(midpoint).minus(terms.capAmount));
}

/** The carried quotes and the limit orders, keenest first and otherwise in order of receipt. */
export function unmatchedLimitOrders(
  terms: ClearingTerms,
  midpoint: Midpoint,
  side: OrderSide,
  limitOrders: readonly LimitOrder[],
): UnmatchedLimitOrder[] {
  const carried = midpoint.matchedMarkets
    .map((market): UnmatchedLimitOrder => {
      const { index, bidder, price } = market[side];
      const moved = isTradeable(market) && keenness(side, price, midpoint.price) > 0;
      return {
        from: 'initialMarkets',
        index,
        bidder,
        amount: terms.initialMarketQuotationAmount,
        submittedPrice: price,
        price: moved ? midpoint.price : price,
        repricedTo: moved ? 'midpoint' : null,
      };
    })
    .sort((a, b) => a.index - b.index);

  const cap = capPrice(terms, midpoint.price, side);
  const limits = limitOrders.map(({ bidder, price, amount }, index): UnmatchedLimitOrder => {
    const capped = keenness(side, price, cap) > 0;
    return {
      from: 'limitOrders',
      index,
      bidder,
      amount,
      submittedPrice: price,
      price: capped ? cap : price,
      repricedTo: capped ? 'cap' : null,
    };
  });

  return [...carried, ...limits].sort((a, b) => keenness(side, b.price, a.price));
}
