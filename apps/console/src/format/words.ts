/** Where the market's own name differs from what the code would give. */
const NAMES = new Map(
  Object.entries({
    'dc-secretary': 'DC Secretary',
    system: 'Gavel',
    'awaiting-buyer-notice': 'Awaiting Buyer’s notice',
    'buyer-notice': 'Notice',
    'seller-notice': 'Seller’s notice',
    'buy-in': 'Buy-in',
    'buy-in-price': 'Buy-in Price',
    'customer-buy': 'Customer Buy',
    'customer-sell': 'Customer Sell',
    'non-tradeable': 'Non-tradeable',
    'single-name': 'Single name',
    'nth-to-default': 'Nth to default',
    initialMarkets: 'Initial market',
    dealerRequests: 'Own request',
    customerRequests: 'Customer’s request',
    limitOrders: 'Limit order',
    customerOrders: 'Customer’s order',
    initialMarketMidpoint: 'Initial Market Midpoint',
    openInterest: 'Open Interest',
    adjustmentAmounts: 'Adjustment Amounts',
    auctionFinalPrice: 'Auction Final Price',
    rasts: 'RASTs',
    carriedQuotes: 'Quote carried forward',
    dmy: 'Day first',
    mdy: 'Month first',
    ISIN: 'ISIN',
    CUSIP: 'CUSIP',
  }),
);

/** `delivery-overdue` or `DeliveryOverdue` as "Delivery overdue". */
export function words(code: string): string {
  const spaced = code
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replaceAll('-', ' ')
    .toLowerCase();
  return NAMES.get(code) ?? capitalised(spaced.replace(/\b(nops|rast)\b/g, (word) => word.toUpperCase()));
}

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export const citation = (section: string): string => (/^\d/.test(section) ? `Section ${section}` : section);

export const count = (number: number): string => number.toLocaleString('en-US');

export const counted = (number: number, noun: string): string =>
  `${count(number)} ${noun}${number === 1 ? '' : 's'}`;

/** A credit event with one auction has no bucket to name. */
export const bucketName = (bucket: string): string => (bucket === 'main' ? '' : bucket);

/** A RAST's id ends in its number within the auction. */
export const rastNumber = (id: string): string => `No. ${id.split('.').at(-1) ?? ''}`;
