import type { Amount, Price } from '@gavel/money';

/** What a request does with bonds. Not to be confused with Buyer and Seller under a RAST, which run the other way. */
export type RequestSide = 'buy' | 'sell';
export type OrderSide = 'bid' | 'offer';

export interface InitialMarket {
  bidder: string;
  bid: Price;
  offer: Price;
}

export interface PhysicalSettlementRequest {
  bidder: string;
  side: RequestSide;
  amount: Amount;
}

export interface LimitOrder {
  bidder: string;
  side: OrderSide;
  price: Price;
  amount: Amount;
}

/** A quantity of bonds to buy or sell, or none. */
export interface Position {
  side: RequestSide | 'none';
  amount: Amount;
}

/** Everything submitted to one auction. Each list is in order of receipt. */
export interface Submissions {
  initialMarkets: InitialMarket[];
  physicalSettlementRequests: PhysicalSettlementRequest[];
  /** Absent until the Subsequent Bidding Period has ended. */
  limitOrders?: LimitOrder[];
}

/** The side of the orders that can meet an Open Interest. */
export function sideAgainst(openInterest: RequestSide): OrderSide {
  return openInterest === 'sell' ? 'bid' : 'offer';
}
