import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { EXAMPLE, example, gavel, serve } from '../support/command-line';
import { newDatabase, newFile, newFolder, sql } from '../support/scratch';

describe('on an external database', () => {
  let env;
  const run = (...args) => gavel([...args, '--json'], { env });
  const eventCount = async () =>
    Number((await sql(env.DATABASE_URL, 'SELECT count(*) FROM events'))[0].count);
  beforeAll(async () => (env = { DATABASE_URL: await newDatabase(), GAVEL_DATA: newFolder() }));

  test('a failed import leaves nothing', async () => {
    const { status, stderr } = await run('import', newFile({ ...example(), initialMarkets: [] }));
    expect([status, stderr, await eventCount()]).toEqual([2, expect.stringContaining('(Section 5)'), 0]);
  });

  test('of two imports at once one adds the auction, and a third adds nothing', async () => {
    const results = (await Promise.all([run('import', EXAMPLE), run('import', EXAMPLE)])).flatMap(
      ({ lines }) => lines(),
    );
    expect(results.map(({ added }) => added).sort()).toEqual([false, true]);
    expect(results[0]).toMatchObject({ id: 'made-up-holdings-plc-2026-03-25', ...example().published });
    // Scheduling, 11 submissions, 4 openings and closings, 2 publications, the result and the import's end.
    expect(await eventCount()).toBe(20);
  });

  test('a changed file is refused, naming the difference', async () => {
    const file = example();
    file.terms.capAmount = '1';
    const { status, stderr } = await run('import', newFile(file));
    expect([status, await eventCount()]).toEqual([2, 20]);
    expect(stderr).toContain('terms.capAmount: is "1" in this file but "1.5" on record');
  });

  // The Final NOPS Date is 15 days after 26 March. London's clocks go forward between the two.
  test.each([
    ['2026-03-25T14:59:59.999Z', []],
    ['2026-03-25T15:00:00Z', ['awaiting-buyer-notice']],
    ['2026-03-26T23:59:59.999Z', ['awaiting-buyer-notice']],
    ['2026-03-27T00:00:00Z', ['seller-may-notify']],
    ['2026-04-10T22:59:59.999Z', ['seller-may-notify']],
    ['2026-04-10T23:00:00Z', ['terminated']],
  ])('as of %s the RASTs are %j', async (asOf, statuses) => {
    const { lines } = await gavel(['rasts', '--as-of', asOf, '--json'], {
      env: { ...env, TZ: 'Asia/Tokyo' },
    });
    expect([...new Set(lines().map(({ status }) => status))]).toEqual(statuses);
  });

  test('a rebuild restores read models that were tampered with', async () => {
    await sql(env.DATABASE_URL, 'UPDATE rasts SET amount = 1');
    expect((await run('rebuild')).status).toBe(0);
    const toDealerB = (await run('rasts')).lines().filter(({ seller }) => seller === 'Dealer B');
    expect(toDealerB).toMatchObject([
      {
        buyer: 'Dealer A',
        amount: '2000000',
        referencePrice: '29.75',
        nopsDate: '2026-03-26',
        finalNopsDate: '2026-04-10',
      },
    ]);
  });

  test('another bucket of the same day is another auction, and its refused row is reported', async () => {
    const file = { ...example(), name: 'Made-up Holdings plc Bucket 2' };
    file.limitOrders[0].price = '33.3';
    const { status, lines, stderr } = await run('import', newFile(file));
    expect([status, lines()[0].id]).toEqual([0, 'made-up-holdings-plc-bucket-2-2026-03-25']);
    expect(stderr).toMatch(/refused and recorded: limitOrders\[0\]\.price: .*\(Section 11\)/);
  });
});

test('commands share the embedded store with a server, which starts empty and stops cleanly', async () => {
  const data = ['--data', join(newFolder(), 'new')];
  const server = await serve(data);
  const [{ id, key }] = (await gavel(['keys', 'create', '--role', 'regulator', '--json', ...data])).lines();
  const get = () => fetch(`${server.url}/v1/auctions`, { headers: { authorization: `Bearer ${key}` } });

  expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:/);
  expect(await (await get()).json()).toMatchObject({ total: 0 });
  await gavel(['import', EXAMPLE, ...data]);
  expect(await (await get()).json()).toMatchObject({
    items: [{ results: [{ auctionFinalPrice: '29.75' }] }],
  });
  await gavel(['keys', 'revoke', id, ...data]);
  expect((await get()).status).toBe(401);

  expect(await server.stop()).toBe(0);
  expect(existsSync(join(data[1], 'postgres', 'data', 'postmaster.pid'))).toBe(false);
  const log = server
    .log()
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(log).toContainEqual(
    expect.objectContaining({ path: '/v1/auctions', status: 200, actor: `key:${id}` }),
  );
  expect(server.log()).not.toContain(key);
  await expect(serve(['--demo', ...data])).rejects.toThrow('give the demo a folder of its own');
});
