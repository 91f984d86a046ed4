import fc from 'fast-check';

/** The eight markets of the worked example in Section 5 of the Terms. Their midpoint is 40.625. */
export const EXAMPLE_MARKETS = [
  ['A', '39.5', '41'],
  ['B', '40', '42'],
  ['C', '41', '43'],
  ['D', '45', '47'],
  ['E', '32', '34'],
  ['F', '38.75', '40'],
  ['G', '38', '39.5'],
  ['H', '41', '42.75'],
].map(([bidder, bid, offer]) => ({ bidder, bid, offer }));

const eighths = (count) => String(count / 8);

/** Made-up submissions, all valid under terms with a 2-point spread and an increment of 1,000. */
export const validSubmissions = fc
  .record({
    markets: fc.array(fc.tuple(fc.integer({ min: 300, max: 340 }), fc.integer({ min: 1, max: 16 })), {
      minLength: 8,
      maxLength: 11,
    }),
    requests: fc.array(fc.integer({ min: -40_000, max: 40_000 }), { maxLength: 8 }),
    orders: fc.array(
      fc.tuple(fc.nat(7), fc.integer({ min: 315, max: 340 }), fc.integer({ min: 1, max: 30_000 })),
      { maxLength: 15 },
    ),
  })
  .map(({ markets, requests, orders }) => {
    const net = requests.reduce((total, each) => total + each, 0);
    return {
      initialMarkets: markets.map(([bid, spread], n) => ({
        bidder: `Dealer ${n}`,
        bid: eighths(bid),
        offer: eighths(bid + spread),
      })),
      physicalSettlementRequests: requests.map((size, n) => ({
        bidder: `Dealer ${n}`,
        side: size > 0 ? 'buy' : 'sell',
        amount: String(Math.abs(size) * 1000),
      })),
      limitOrders: (net === 0 ? [] : orders).map(([n, price, size]) => ({
        bidder: `Dealer ${n}`,
        side: net > 0 ? 'offer' : 'bid',
        price: eighths(price),
        amount: String(size * 1000),
      })),
    };
  });
