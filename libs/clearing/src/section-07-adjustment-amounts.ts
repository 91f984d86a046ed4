import { type Amount, dec, percentOf, plain, type Price } from '@gavel/money';
import type { ClearingTerms } from '@gavel/terms';
import { isTradeable, type Midpoint, type Quote } from './section-05-midpoint';
import { type Position, sideAgainst } from './submissions';

/** The quote that owes an Adjustment Amount, and how far through the midpoint it was. */
export interface Adjustment extends Quote {
  difference: Price;
  amount: Amount;
}

/** Amounts of zero are left out, as the administrators leave them out. */
export function determineAdjustments(
  terms: ClearingTerms,
  midpoint: Midpoint,
  openInterest: Position,
): Adjustment[] {
  if (openInterest.side === 'none') return [];
  const side = sideAgainst(openInterest.side);
  return midpoint.matchedMarkets.filter(isTradeable).flatMap((market) => {
    const quote = market[side];
    const difference =
      side === 'bid' ? dec(quote.price).minus(midpoint.price) : dec(midpoint.price).minus(quote.price);
    if (difference.lte(0)) return [];
    const amount = plain(percentOf(terms.initialMarketQuotationAmount, difference));
    return [{ ...quote, difference: plain(difference), amount }];
  });
}
