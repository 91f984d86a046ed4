import { type Amount, dec, grouped, isMultipleOf, plain, type Price } from '@gavel/money';
import type { Fault } from '@gavel/refusal';
import type { ClearingTerms } from '@gavel/terms';
import { type InitialMarket, type LimitOrder, type Position, sideAgainst } from './submissions';

// These rules come from the definitions of each kind of submission. A fault cites the section under which it is made.

export function initialMarketFault(
  terms: ClearingTerms,
  { bid, offer }: Omit<InitialMarket, 'bidder'>,
): Fault | undefined {
  const section = '4';
  const offIncrement = priceFault(terms, bid, 'bid', section) ?? priceFault(terms, offer, 'offer', section);
  if (offIncrement) return offIncrement;
  const spread = dec(offer).minus(bid);
  if (spread.lte(0)) {
    return {
      code: 'bid-not-below-offer',
      section,
      message: `the bid of ${bid} must be below the offer of ${offer}`,
    };
  }
  if (spread.gt(terms.maximumBidOfferSpread)) {
    const message = `the spread of ${plain(spread)} is wider than the Maximum Initial Market Bid-Offer Spread of ${terms.maximumBidOfferSpread}`;
    return { code: 'spread-too-wide', section, message };
  }
  return undefined;
}

export function quotationAmountFault(
  terms: ClearingTerms,
  amount: Amount,
  section: string,
): Fault | undefined {
  if (dec(amount).gt(0) && isMultipleOf(amount, terms.quotationAmountIncrement)) return undefined;
  const message = `${grouped(amount)} is not a positive multiple of the Quotation Amount Increment of ${grouped(terms.quotationAmountIncrement)}`;
  return { code: 'amount-off-increment', section, field: 'amount', message };
}

export function limitOrderFault(
  terms: ClearingTerms,
  order: Omit<LimitOrder, 'bidder'>,
  openInterest: Position,
  section = '11',
): Fault | undefined {
  if (openInterest.side === 'none') {
    return {
      code: 'no-subsequent-period',
      section: '9',
      message: 'the Open Interest is zero, so no limit order is taken',
    };
  }
  const side = sideAgainst(openInterest.side);
  if (order.side !== side) {
    const message = `the order is on the wrong side: the Open Interest is to ${openInterest.side}, so only ${side}s are taken`;
    return { code: 'wrong-side', section, field: 'side', message };
  }
  return (
    priceFault(terms, order.price, 'price', section) ?? quotationAmountFault(terms, order.amount, section)
  );
}

export function submissionCountFault(terms: ClearingTerms, count: number): Fault | undefined {
  if (count >= terms.minimumInitialMarketSubmissions) return undefined;
  const message = `${count} valid Initial Market Submissions are fewer than the minimum of ${terms.minimumInitialMarketSubmissions}`;
  return { code: 'too-few-submissions', section: '5', field: 'initialMarkets', message };
}

function priceFault(terms: ClearingTerms, price: Price, field: string, section: string): Fault | undefined {
  if (dec(price).gte(0) && isMultipleOf(price, terms.pricingIncrement)) return undefined;
  const message = `${price} is not a price on the Relevant Pricing Increment of ${terms.pricingIncrement}`;
  return { code: 'price-off-increment', section, field, message };
}
