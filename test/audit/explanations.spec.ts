import { ok, refusal, useGavel } from '../support/gavel';
import { millions, scheduleAuction } from '../support/live-auction';
import { settlingAuction } from '../support/settling-auction';

// The made-up markets have a midpoint of 40.625, and their highest offer is 47.
const gavel = useGavel();
let auction;
const get = (path, role = 'administrator', party) =>
  gavel.as(role, party).get(`/v1/auctions/${auction.id}/${path}`);
const explain = async (figure, ...reader) =>
  (await ok(get(`explanations?figure=${figure}`, ...reader))).items;
const steps = async (figure) => (await explain(figure)).flatMap((each) => each.steps).join(' ');

async function conduct(requests, orders, terms) {
  auction = await scheduleAuction(gavel, 'liberty-2026', terms);
  await auction.at('09:30');
  await auction.quote();
  for (const request of requests) await ok(auction.request(...request));
  await auction.at('13:30');
  for (const order of orders) await ok(auction.order(...order));
  await auction.at('15:00');
}

test('an unfilled Open Interest to buy shows the highest offer, and what the requests had to share', async () => {
  await conduct(
    [
      ['A', 'buy', 60],
      ['B', 'buy', 40],
      ['C', 'sell', 4],
    ],
    [['D', 'offer', '42', 5]],
    { initialMarketQuotationAmount: millions(2) },
  );
  expect(await steps('final-price')).toContain(
    'The highest offer was 47, and the greater of that and 100 is 100.',
  );
  const rasts = await steps('rast');
  expect(rasts).toContain(
    'the requests to buy share the 4,000,000 of requests to sell and the 21,000,000 of orders, in all 25,000,000.',
  );
  expect(rasts).toContain('D sold 2,000,000 by its initial offer + 5,000,000 by 1 limit order.');
  expect(rasts).toContain('C sold 4,000,000 by its request + 2,000,000 by its initial offer.');
});

test('the final price names the quotes that count at the midpoint', async () => {
  await conduct([['A', 'sell', 1]], []);
  expect(await steps('final-price')).toContain(
    'These initial bids were in a Tradeable Market, so they count at the midpoint: 41 (C); 45 (D); 41 (H).',
  );
});

test('a share just short of a multiple is not shown as that multiple', async () => {
  // 999,999,000 × 1,000 ÷ 1,000,000,000 = 999.999.
  await conduct(
    [['A', 'sell', 999.999]],
    [
      ['B', 'bid', '41', 0.001],
      ['C', 'bid', '41', 999.999],
    ],
  );
  expect(await steps('fill:limitOrders:0')).toContain('= 999.99, which rounds down to 0,');
});

test('between a correction and its publication, the Open Interest is not explained by the new requests', async () => {
  auction = await scheduleAuction(gavel, 'liberty-2026');
  await auction.firstStage();
  const position = { side: 'sell', amount: millions(6) };
  const { event } = await ok(auction.bidder('A')('corrections', { ...position, marketPosition: position }));
  expect(await steps(`open-interest&at=${event.number}`)).not.toContain('6,000,000 (A), in all 10,000,000');
  expect(await steps('open-interest')).toContain('6,000,000 (A), in all 6,000,000');
});

test('a cancelled auction has no settlement dates', async () => {
  auction = await scheduleAuction(gavel, 'liberty-2026');
  await auction.at('09:00', '2026-05-28');
  expect((await auction.published()).phase).toBe('cancelled');
  expect(await refusal(get('explanations?figure=deadline:nopsDate'))).toBe('not-found');
});

test('a deadline names each holiday that it passes, and shows both sides of a floor', async () => {
  // Monday 25 May 2026 is Memorial Day.
  auction = await scheduleAuction(gavel, 'liberty-2026', {
    finalNopsPeriod: { count: 11, unit: 'calendar-days' },
    settlementBusinessDays: 3,
    settlementFloorDate: '2026-06-01',
  });
  expect(await steps('deadline:finalNopsDate')).toContain('2026-05-25 is a holiday in New York');
  expect(await steps('deadline:auctionSettlementDate')).toContain(
    '3 Business Days after is 2026-05-18. The later of that and 2026-06-01 is 2026-06-01.',
  );
});

test('the last moment for a correction does not bind while the second period must be set again', async () => {
  auction = await scheduleAuction(gavel, 'liberty-2026');
  await auction.firstStage();
  expect(await steps('deadline:correctionDeadline')).not.toContain('set again');
  // No server runs during the second period.
  gavel.clock.set(auction.instant('14:30'));
  await auction.at('14:30');
  expect(await steps('deadline:correctionDeadline')).toContain('set again');
});

describe('a dealer', () => {
  test('is not told by an explanation which sealed events were another’s', async () => {
    auction = await settlingAuction(gavel);
    const shown = (await ok(get('events', 'bidder', 'B'))).items.map(({ number }) => number);
    const cited = [
      ...(await ok(get('explanations', 'bidder', 'B'))).items,
      ...(await ok(gavel.as('bidder', 'B').get(`/v1/rasts/${auction.rastId(1)}/explanations?figure=rast`)))
        .items,
    ].flatMap(({ events }) => events);
    expect([cited.length > 0, cited.filter((number) => !shown.includes(number))]).toEqual([true, []]);
    // Event 3 is the request of A's customer.
    expect((await explain('open-interest', 'regulator'))[0].events).toContain(3);
  });

  test('cannot time the other side’s refused entry by replaying to it', async () => {
    await auction.at('10:00', '2026-05-14');
    await auction.notify('A', 1, 99, 'Not listed');
    await auction.at('11:00', '2026-05-14');
    await ok(auction.notify('A', 1, 14));
    const asOf = async (at) =>
      (await ok(gavel.as('bidder', 'B').get(`/v1/rasts/${auction.rastId(1)}/replay?at=${at}`))).state.asOf;
    expect(await asOf(1)).toBe(await asOf(0));
  });

  test('cannot watch sealed bids arrive by asking for their numbers', async () => {
    auction = await scheduleAuction(gavel, 'liberty-2026');
    await auction.at('09:30');
    const probe = () =>
      Promise.all(
        ['replay?at=3', 'difference?from=1&to=3', 'difference?from=3', 'explanations?at=3'].map((path) =>
          refusal(get(path, 'bidder', 'B')),
        ),
      );
    const before = await probe();
    await auction.quote({ count: 1 });
    expect([before, await probe()]).toEqual(Array(2).fill(Array(4).fill('not-found')));
    await ok(get('replay?at=3', 'bidder', 'A'));
  });
});
