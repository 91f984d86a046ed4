import { openFeed } from '../support/feed';
import { ok, useGavel } from '../support/gavel';
import { scheduleAuction } from '../support/live-auction';

const gavel = useGavel();
// Values that appear nowhere but in B's own submissions.
const [CUSTOMER, ORDER, REFUSED] = ['Secret Fund', '7777000', '41.0625'];
const READERS = [
  ['administrator'],
  ['bidder', 'B'],
  ['middle-office', 'B'],
  ['compliance'],
  ['regulator'],
  ['dc-secretary'],
  ['bidder', 'A'],
  ['middle-office', 'A'],
];
let auction;

/** Which of B's secrets each reader can find, through every GET route there is and through the feed. */
async function findings(lastOpenEvent) {
  const { paths } = await ok(gavel.anonymous.get('/openapi.json'));
  const rastIds = (await auction.rasts()).map(({ id }) => id);
  const routes = Object.keys(paths)
    .filter((path) => paths[path].get && !paths[path].get.responses[200].content['text/event-stream'])
    .flatMap((path) =>
      (path.startsWith('/v1/rasts/{') ? rastIds : [auction.id]).map((id) => path.replace(/{\w+}/, id)),
    );
  const found = {};
  for (const reader of [...READERS, ['public']]) {
    const client = reader[0] === 'public' ? gavel.anonymous : gavel.as(...reader);
    let text = (await Promise.all(routes.map((route) => client.get(route))))
      .map((response) => response.text ?? String(response.body))
      .join();
    if (reader[0] !== 'public') {
      const feed = await openFeed(gavel, await gavel.key(...reader), auction.id);
      text += JSON.stringify(await feed.until(lastOpenEvent));
      await feed.close();
    }
    found[reader.join(' ')] = [CUSTOMER, ORDER, REFUSED].filter((secret) => text.includes(secret));
  }
  return found;
}

const ALL = [CUSTOMER, ORDER, REFUSED];
const OWN = { administrator: ALL, 'bidder B': ALL, 'middle-office B': ALL };
const others = (secrets) => ({
  'dc-secretary': secrets,
  'bidder A': secrets,
  'middle-office A': secrets,
  public: secrets,
});

test('before publication only its own party and the administrator see a submission', async () => {
  auction = await scheduleAuction(gavel, 'liberty-2026');
  await auction.firstStage();
  await auction.at('13:30');
  const order = { side: 'bid', price: '41', amount: ORDER };
  await ok(
    auction.bidder('B')('customer-orders', {
      ...order,
      orderId: 'x',
      customer: CUSTOMER,
      decision: 'accepted',
    }),
  );
  await ok(auction.bidder('B')('limit-orders', { ...order, customerOrderIds: ['x'] }));
  await auction.bidder('B')('limit-orders', { ...order, price: REFUSED });
  await auction.at('14:30');
  expect(await findings('SubsequentBiddingClosed')).toEqual({
    ...OWN,
    compliance: [],
    regulator: [],
    ...others([]),
  });
});

test('afterwards the order is public, and the customer’s name never is', async () => {
  await auction.at('15:00');
  expect(await findings('SubsequentBiddingInformationPublished')).toEqual({
    ...OWN,
    compliance: ALL,
    regulator: ALL,
    ...others([ORDER]),
  });
});

test('a bidder cannot act in another’s name, or ask for another’s RASTs', async () => {
  expect((await auction.request('A', 'sell', 1, { bidder: 'B' })).body).toMatchObject({
    field: 'bidder',
    detail: 'bidder: is not a known field',
  });
  const { items } = await ok(gavel.as('middle-office', 'F').get('/v1/rasts?party=B'));
  expect(items).toEqual([]);
});
