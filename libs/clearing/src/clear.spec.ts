import { dec, plain, sum } from '@gavel/money';
import { BUILT_IN_TERMS } from '@gavel/terms';
import { Decimal } from 'decimal.js';
import fc from 'fast-check';
import { EXAMPLE_MARKETS, validSubmissions } from '../../../test/support/made-up-submissions';
import { clearAuction, pairLargestFirst, proRata } from '.';

// USD: cap 1, quotation amount 2,000,000, rounding 1,000.
const terms = BUILT_IN_TERMS['liberty-2026'];
const m = (millions) => plain(dec(millions).times(1e6));
const request = (bidder, side, millions) => ({ bidder, side, amount: m(millions) });
const order = (bidder, side, price, millions) => ({ bidder, side, price, amount: m(millions) });
const markets = (...quotes) => quotes.map(([bid, offer], n) => ({ bidder: 'ABCDEFGH'[n], bid, offer }));
const clear = (physicalSettlementRequests, limitOrders, initialMarkets = EXAMPLE_MARKETS, changes = {}) =>
  clearAuction({ ...terms, ...changes }, { initialMarkets, physicalSettlementRequests, limitOrders });
const fillsOf = (result) => result.fills.map(({ bidder, amount }) => `${bidder} ${amount}`);

describe('Sections 5 to 7', () => {
  test('the worked example, selling: the later of two equal bids ranks first', () =>
    expect(clear([request('A', 'sell', 10)])).toMatchObject({
      initialMarketMidpoint: '40.625',
      openInterest: { side: 'sell', amount: '10000000' },
      adjustmentAmounts: [
        { bidder: 'D', amount: '87500' },
        { bidder: 'H', amount: '7500' },
        { bidder: 'C', amount: '7500' },
      ],
      auctionFinalPrice: null,
    }));

  test('the worked example, buying', () =>
    expect(clear([request('A', 'buy', 10)]).adjustmentAmounts).toEqual([
      { bidder: 'E', amount: '132500' },
      { bidder: 'G', amount: '22500' },
      { bidder: 'F', amount: '12500' },
    ]));

  test('a mean halfway between two increments rounds up', () => {
    const result = clear([], undefined, markets(['40', '40.125']), { minimumInitialMarketSubmissions: 1 });
    expect(result.initialMarketMidpoint).toBe('40.125');
  });

  test('of two equal bids only the later crosses; the earlier is carried at its own price', () => {
    // Bids 42(B) 42(A) 39 38; offers 40 42.125 43 44. Best Half: 42/42.125 and 39/43, mean 41.53125.
    const quotes = markets(['42', '43'], ['42', '44'], ['38', '40'], ['39', '42.125']);
    const changes = { minimumInitialMarketSubmissions: 4, maximumBidOfferSpread: '4', capAmount: '0.25' };
    const result = clear([request('C', 'sell', 2)], [], quotes, changes);
    expect(result.initialMarketMidpoint).toBe('41.5');
    expect(result.adjustmentAmounts).toEqual([{ bidder: 'B', amount: '10000' }]);
    expect(fillsOf(result)).toEqual(['A 2000000']);
    // 12(d) holds the price to the midpoint plus the cap.
    expect(result.auctionFinalPrice).toBe('41.75');
  });

  test('a Touching Market is tradeable', () => {
    const result = clear([], undefined, markets(['40', '41'], ['39', '40']), {
      minimumInitialMarketSubmissions: 2,
    });
    expect(result.working.midpoint.matchedMarkets.map(({ kind }) => kind)).toEqual([
      'touching',
      'non-tradeable',
    ]);
  });
});

describe('Sections 9 to 12', () => {
  test('a zero Open Interest fixes the price at the midpoint, with no Adjustment Amounts', () =>
    expect(clear([request('A', 'sell', 5), request('B', 'buy', 5)])).toMatchObject({
      openInterest: { side: 'none', amount: '0' },
      adjustmentAmounts: [],
      auctionFinalPrice: '40.625',
      rasts: [{ buyer: 'A', seller: 'B', amount: '5000000' }],
    }));

  test('crossing quotes are carried at the midpoint and share there, the earliest first', () => {
    const result = clear([request('A', 'sell', 5)], []);
    expect(result.auctionFinalPrice).toBe('40.625');
    expect(fillsOf(result)).toEqual(['C 1667000', 'D 1667000', 'H 1666000']);
  });

  test('limit bids beyond the cap tie at the cap', () => {
    const result = clear(
      [request('A', 'sell', 6)],
      [order('B', 'bid', '50', 4), order('E', 'bid', '41.625', 8)],
    );
    expect(result.auctionFinalPrice).toBe('41.625');
    expect(fillsOf(result)).toEqual(['B 2000000', 'E 4000000']);
  });

  test('limit offers beyond the cap are raised to it', () =>
    expect(clear([request('A', 'buy', 3)], [order('B', 'offer', '1', 4)]).auctionFinalPrice).toBe('39.625'));

  test('orders that exactly meet the Open Interest fill it', () =>
    expect(clear([request('A', 'sell', 16)], []).auctionFinalPrice).toBe('32'));

  test('an unfilled offer to sell prices at zero, and the sellers share what there is', () => {
    const result = clear([request('A', 'sell', 30), request('B', 'sell', 10), request('C', 'buy', 4)], []);
    expect(result.auctionFinalPrice).toBe('0');
    expect(result.working.trades.requests).toMatchObject([
      { matched: m(15), marketPositionTrades: m(3), matchedLimitOrderTrades: m(12) },
      { matched: m(5), marketPositionTrades: m(1), matchedLimitOrderTrades: m(4) },
      { matched: m(4), marketPositionTrades: m(4), matchedLimitOrderTrades: '0' },
    ]);
  });

  test.each([
    [[], '100'],
    [[order('B', 'offer', '103.5', 1)], '103.5'],
  ])('an unfilled bid to buy prices at 100 or the highest offer', (orders, price) =>
    expect(clear([request('A', 'buy', 50)], orders)).toMatchObject({
      auctionFinalPrice: price,
      settlementPrice: '100',
    }),
  );

  test('a bidder meets itself before anyone else', () =>
    expect(
      clear([request('A', 'sell', 10)], [order('A', 'bid', '41.5', 7), order('B', 'bid', '41', 3)]).rasts,
    ).toEqual([{ buyer: 'A', seller: 'B', amount: '3000000' }]));

  test('an order of zero size is refused, and a request of zero is no request', () => {
    expect(clear([request('A', 'sell', 0)]).openInterest.side).toBe('none');
    expect(() => clear([request('A', 'sell', 1)], [order('B', 'bid', '40', 0)])).toThrow(
      'limitOrders[0].amount',
    );
  });
});

describe('the Rounding Convention', () => {
  const share = (sizes, available, rounding) =>
    proRata(sizes, dec(available), rounding).shares.map((s) => s.matched);

  test('hands the spare amounts to the largest orders', () =>
    expect(share([m(73.5), m(20), m(5)], '76795000', '1000')).toEqual(['57304000', '15593000', '3898000']));

  test('never fills an order beyond its size, and disregards the residual', () =>
    expect(proRata(['1900', '1500', '1400'], dec(4500), '1000')).toMatchObject({
      shares: [{ matched: '1000' }, { matched: '1000' }, { matched: '1000' }],
      disregarded: '1500',
    }));

  test('shares a huge yen amount exactly, whatever the global precision', () => {
    Decimal.set({ precision: 5 });
    const third = '333333333333300000';
    expect(share([third, third, third], '500000000000000000', '100000')).toEqual([
      '166666666666700000',
      '166666666666700000',
      '166666666666600000',
    ]);
    Decimal.set({ defaults: true });
  });
});

test.each([
  [
    { bid: '40.1' },
    'initialMarkets[1].bid: 40.1 is not a price on the Relevant Pricing Increment of 0.125 (Section 4)',
  ],
  [{ bid: '39.875' }, 'initialMarkets[1]: the spread of 2.125 is wider'],
  [{ bid: '42' }, 'initialMarkets[1]: the bid of 42 must be below the offer of 42'],
  [{ bidder: 'A' }, 'initialMarkets[1].bidder: row 0 is from the same bidder'],
])('refuses a market with %j', (change, message) =>
  expect(() => clear([], [], EXAMPLE_MARKETS.with(1, { ...EXAMPLE_MARKETS[1], ...change }))).toThrow(message),
);

test('refuses too few submissions, and an order on the wrong side', () => {
  expect(() => clear([], [], EXAMPLE_MARKETS.slice(3))).toThrow(/5 valid .* minimum of 6 \(Section 5\)/);
  expect(() => clear([request('A', 'sell', 1)], [order('B', 'offer', '40', 1)])).toThrow(
    /limitOrders\[0\]\.side: .*wrong side.*\(Section 11\)/,
  );
});

describe('for any valid submissions', () => {
  const holds = (check, changes = {}) =>
    fc.assert(
      fc.property(validSubmissions, (submissions) => {
        check(clearAuction({ ...terms, ...changes }, submissions, pairLargestFirst), submissions);
      }),
    );
  const total = (rows, key) => sum(rows.map((row) => row[key]));

  test('bought equals sold, in each kind of trade', () =>
    holds(({ working, fills }) => {
      const side = (name) => working.trades.requests.filter((row) => row.side === name);
      expect(total(side('buy'), 'marketPositionTrades')).toEqual(total(side('sell'), 'marketPositionTrades'));
      expect(total(working.trades.requests, 'matchedLimitOrderTrades')).toEqual(total(fills, 'amount'));
      expect(total(working.netPositions, 'bought')).toEqual(total(working.netPositions, 'sold'));
    }));

  test.each(['1000', '50000'])('no order is overfilled, rounding to %s', (roundingAmount) =>
    holds(
      ({ fills }, { limitOrders }) => {
        const size = ({ from, index }) => (from === 'limitOrders' ? limitOrders[index].amount : '2000000');
        expect(fills.filter((fill) => dec(fill.amount).gt(size(fill)))).toEqual([]);
      },
      { roundingAmount },
    ),
  );

  test('each bidder’s RASTs add up to what it bought less what it sold', () =>
    holds(({ rasts, fills, openInterest, working }, { initialMarkets }) => {
      for (const { bidder } of initialMarkets) {
        const own = (rows, key = 'bidder') => rows.filter((row) => row[key] === bidder);
        const requested = own(working.trades.requests).map((row) =>
          dec(row.matched).times(row.side === 'buy' ? 1 : -1),
        );
        const filled = total(own(fills), 'amount').times(openInterest.side === 'sell' ? 1 : -1);
        const taken = total(own(rasts, 'seller'), 'amount').minus(total(own(rasts, 'buyer'), 'amount'));
        expect(plain(taken)).toBe(plain(sum([...requested, filled])));
      }
    }));
});
