import { ok, startGavel } from '../support/gavel';
import { scheduleAuction } from '../support/live-auction';
import { eventually } from '../support/scratch';

const count = (events, wanted) => events.filter(({ type }) => type === wanted).length;

test('14 dealers race the close through two servers: each order is in the result or is a recorded refusal', async () => {
  const first = await startGavel();
  const second = await startGavel({ storage: first.storage, clock: first.clock });
  try {
    const bidders = [...'ABCDEFGHIJKLMN'];
    const auction = await scheduleAuction(first, 'liberty-2026', { bidders });
    await auction.firstStage();
    await auction.at('13:59:59');

    let answered = 0;
    const answers = await Promise.all(
      bidders.map(async (bidder, index) => {
        const own = [];
        for (let n = 1; n <= 12; n += 1) {
          const order = { side: 'bid', price: '41', amount: String(n * 1000) };
          const { status, body } = await [first, second][(index + n) % 2]
            .as('bidder', bidder)
            .post(`/v1/auctions/${auction.id}/limit-orders`, order);
          own.push({
            order: `${bidder} ${order.amount}`,
            status,
            event: (body.recorded ?? body).event.number,
          });
          if ((answered += 1) === 80) first.clock.set(auction.instant('14:00'));
        }
        return own;
      }),
    );
    // Neither server is told; both schedulers find the publication due.
    first.clock.set(auction.instant('15:00'));
    await eventually(async () => expect((await auction.published()).phase).toBe('completed'));

    const [accepted, refused] = [201, 409].map((wanted) =>
      answers.flat().filter(({ status }) => status === wanted),
    );
    expect([accepted.length >= 80, refused.length > 0, accepted.length + refused.length]).toEqual([
      true,
      true,
      168,
    ]);
    const { limitOrders } = (await auction.bucket()).subsequentInformation.submissions;
    expect(limitOrders.map(({ bidder, amount }) => `${bidder} ${amount}`).sort()).toEqual(
      accepted.map(({ order }) => order).sort(),
    );
    const events = await auction.events();
    expect(new Set(refused.map(({ event }) => events[event - 1].type))).toEqual(new Set(['CommandRefused']));
    expect(
      ['CommandRefused', 'SubsequentBiddingClosed', 'AuctionDetermined'].map((type) => count(events, type)),
    ).toEqual([refused.length, 1, 1]);
    expect(events.map(({ occurredAt }) => occurredAt)).toEqual(
      events.map(({ occurredAt }) => occurredAt).sort(),
    );
    expect(
      (await ok(second.as('bidder', 'A').get(`/v1/rasts?auctionId=${auction.id}`))).total,
    ).toBeGreaterThan(0);
  } finally {
    await Promise.all([first.close(), second.close()]);
  }
});

test.each([
  ['11:30', { held: null, buckets: [{ initialInformation: [{}] }] }],
  ['14:30', { held: 'subsequent-bidding', buckets: [{ initialInformation: [{}], finalPrice: null }] }],
])(
  'down from the first period until %s, a server catches up but never clears a period that no one could bid in',
  async (time, attempt) => {
    const before = await startGavel();
    const auction = await scheduleAuction(before, 'liberty-2026');
    await auction.at('09:30');
    await auction.quote();
    await ok(auction.request('A', 'sell', 10));
    await before.close();

    before.clock.set(auction.instant(time));
    const after = await startGavel({ storage: before.storage, clock: before.clock });
    try {
      await eventually(async () =>
        expect((await ok(after.anonymous.get(`/v1/public/auctions/${auction.id}`))).attempts).toMatchObject([
          attempt,
        ]),
      );
    } finally {
      await after.close();
    }
  },
);
