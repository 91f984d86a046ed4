import { ReadModels } from '@gavel/application';
import { Scheduler } from '../../apps/api/src/scheduler';
import { layCable } from '../support/cable';
import { newStorage, ok, startGavel, useGavel } from '../support/gavel';
import { scheduleAuction } from '../support/live-auction';
import { eventually } from '../support/scratch';

const TOKEN = 'made-up-'.repeat(5);
beforeAll(() => (process.env.GAVEL_METRICS_TOKEN = TOKEN));
afterAll(() => delete process.env.GAVEL_METRICS_TOKEN);

async function samples(client) {
  const { status, text, type } = await client.get('/metrics');
  expect([status, type]).toEqual([200, 'text/plain']);
  return Object.fromEntries(
    [...text.matchAll(/^(gavel_\S+) (\S+)$/gm)].map(([, name, value]) => [name, Number(value)]),
  );
}

describe('metrics', () => {
  const gavel = useGavel();
  let auction;
  beforeAll(async () => {
    auction = await scheduleAuction(gavel, 'liberty-2026');
    await auction.at('09:30');
  });

  test('count commands by route and refusals by code, and name no auction or party', async () => {
    const tooWide = { bid: '30', offer: '45' };
    await auction.quote({ count: 3 });
    await auction.bidder('D')('initial-markets', tooWide);
    await ok(auction.bidder('E')('batches', { initialMarkets: [tooWide, { bid: '40', offer: '41' }] }));
    await gavel.anonymous.post('/v1/chosen-by-the-caller', {});

    const found = await samples(gavel.as('administrator'));
    const route = 'route="/v1/auctions/:id/initial-markets"';
    expect(found).toMatchObject({
      [`gavel_command_duration_seconds_count{${route},status="201"}`]: 3,
      [`gavel_command_duration_seconds_count{${route},status="422"}`]: 1,
      'gavel_refusals_total{code="spread-too-wide"}': 2,
      'gavel_refusals_total{code="not-found"}': 1,
      gavel_store_up: 1,
    });
    expect(found[`gavel_command_duration_seconds_sum{${route},status="201"}`]).toBeGreaterThan(0);
    expect(Object.keys(found).join()).not.toMatch(/made-up|chosen/);
  });

  test('show how far a read model is behind, in events and in time', async () => {
    const lag = async () => {
      const found = await samples(gavel.withToken(TOKEN));
      return ['events', 'seconds'].map(
        (unit) => found[`gavel_projection_lag_${unit}{projection="auctions"}`],
      );
    };
    await gavel.app.get(Scheduler).onModuleDestroy();
    await gavel.app.get(ReadModels).follow();
    expect(await lag()).toEqual([0, 0]);
    await ok(auction.request('A', 'sell', 1));
    await ok(auction.request('B', 'sell', 1));
    gavel.clock.set(auction.instant('09:31'));
    expect(await lag()).toEqual([2, 60]);
  });

  test('the scraper’s token opens nothing else, and must not be short', async () => {
    expect((await gavel.withToken(TOKEN).get('/v1/auctions')).status).toBe(401);
    expect((await gavel.withToken(`${TOKEN}x`).get('/metrics')).status).toBe(401);
    process.env.GAVEL_METRICS_TOKEN = 'short';
    await expect(startGavel({ storage: gavel.storage })).rejects.toThrow(
      'GAVEL_METRICS_TOKEN: must be at least 32',
    );
    process.env.GAVEL_METRICS_TOKEN = TOKEN;
  });
});

test('without its store a server is live, not ready, and still scraped; then it is ready again', async () => {
  const storage = { ...(await newStorage()), eventStoreUrl: undefined };
  const port = Number(new URL(storage.databaseUrl).port);
  const cable = await layCable(port);
  const gavel = await startGavel({
    storage: { ...storage, databaseUrl: storage.databaseUrl.replace(`:${port}/`, `:${cable.port}/`) },
  });
  const statuses = () =>
    Promise.all(
      ['live', 'ready'].map(async (probe) => (await gavel.anonymous.get(`/health/${probe}`)).status),
    );
  try {
    expect(await statuses()).toEqual([200, 200]);
    cable.to = undefined;
    cable.cut();
    const [down, found] = await Promise.all([statuses(), samples(gavel.withToken(TOKEN))]);
    expect([down, found.gavel_store_up]).toEqual([[200, 503], 0]);
    cable.to = port;
    await eventually(() => ok(gavel.anonymous.get('/health')));
    expect(await statuses()).toEqual([200, 200]);
  } finally {
    await gavel.close();
    await cable.close();
  }
});
