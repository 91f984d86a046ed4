import {
  copyLog,
  EmbeddedPostgres,
  logPages,
  openEventStoreDb,
  PostgresEventStore,
} from '@gavel/event-store';
import { openReadModels, ProjectionRunner } from '@gavel/projections';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { chain, insertEvent, newStream } from '../store/contract';
import { startDouble } from '../store/double';
import { connect, eventually, newDatabase, newFolder, sql } from '../support/scratch';

/** Has no key of its own, so an event applied twice would show twice. */
@Entity('seen')
class Seen {
  @PrimaryGeneratedColumn() id;
  @Column('integer') value;
}

let url, store, database, projection, failures;
const runner = async (changes) => {
  const made = new ProjectionRunner({ ...projection, ...changes }, store, database);
  await made.prepare();
  return made;
};
const seen = async () =>
  (await database.manager.find(Seen, { order: { id: 'ASC' } })).map(({ value }) => value);
const append = (...values) => store.append(chain(newStream(), values));

beforeEach(async () => {
  failures = 0;
  projection = {
    name: 'seen',
    version: 1,
    tables: [Seen],
    streams: ['test-'],
    async apply(events, manager) {
      for (const { data } of events) await manager.insert(Seen, { value: data });
      if (failures-- > 0) throw new Error('made-up failure');
    },
  };
  await open(await newDatabase());
});
afterEach(close);

async function open(address) {
  url = address;
  store = await PostgresEventStore.open(url);
  database = await openReadModels(url, [projection]);
  await database.query('CREATE TABLE IF NOT EXISTS seen (id serial PRIMARY KEY, value integer)');
}

async function close() {
  if (database.isInitialized) await Promise.all([store.close(), database.destroy()]);
}

/** An append whose transaction stays open. */
async function begin(value) {
  const client = (await connect(url)).on('error', () => undefined);
  await client.query('BEGIN');
  await insertEvent(client, chain(newStream(), [value])[0]);
  return (ending) => client.query(ending).finally(() => client.end());
}

test('after a failure it shows the stall, keeps nothing of that page, and then skips nothing', async () => {
  const following = await runner();
  await append(1, 2);
  failures = 1;
  expect(await following.catchUp()).toBe(false);
  expect([following.health.stalled, await seen()]).toEqual(['made-up failure', []]);
  expect(await following.catchUp()).toBe(true);
  expect([following.health.stalled, await seen()]).toEqual([null, [1, 2]]);
});

test('stopped at the head and restarted, it applies the next event once', async () => {
  await append(1);
  await (await runner()).catchUp();
  await append(2);
  await (await runner()).catchUp();
  expect(await seen()).toEqual([1, 2]);
});

test('two processes apply each event once between them', async () => {
  const runners = [await runner(), await runner()];
  for (const value of [1, 2, 3, 4, 5]) {
    await append(value);
    await Promise.all(runners.map((each) => each.catchUp()));
  }
  expect(await seen()).toEqual([1, 2, 3, 4, 5]);
});

test('a new version of a projection is rebuilt from the start', async () => {
  await append(1, 2);
  await (await runner()).catchUp();
  const tenfold = (events, manager) =>
    projection.apply(
      events.map(({ data }) => ({ data: data * 10 })),
      manager,
    );
  await (await runner({ version: 2, apply: tenfold })).catchUp();
  expect(await seen()).toEqual([10, 20]);
});

test('an older version of a projection stalls rather than write to a newer one’s rows', async () => {
  const older = await runner();
  await runner({ version: 2 });
  await append(1);
  expect([await older.catchUp(), await seen()]).toEqual([false, []]);
});

test('an append that commits late is applied, with those that overtook it', async () => {
  const following = await runner();
  const end = await begin(1);
  await append(2, 3);
  expect([await following.catchUp(), await seen()]).toEqual([false, []]);
  await end('COMMIT');
  expect([await following.catchUp(), await seen()]).toEqual([true, [1, 2, 3]]);
});

test('it passes the gaps left by a rollback, by a crash of PostgreSQL, and by a dump restored to another server', async () => {
  const folder = newFolder();
  const server = await EmbeddedPostgres.open(folder);
  try {
    await close();
    await open(server.url);
    const following = await runner();
    await append(1);
    await (
      await begin(-1)
    )('ROLLBACK');
    await append(2);
    expect(await following.catchUp()).toBe(true);

    const end = await begin(-2);
    await append(3);
    process.kill(
      Number.parseInt(readFileSync(join(folder, 'postgres/data/postmaster.pid'), 'utf8')),
      'SIGKILL',
    );
    await end('ROLLBACK').catch(() => undefined);
    const fourth = chain(newStream(), [4]);
    await eventually(() => store.append(fourth));
    await eventually(async () => expect(await following.catchUp()).toBe(true));
    expect(await seen()).toEqual([1, 2, 3, 4]);

    // What pg_dump carries: rows in no set order, and sequences. Transaction ids start again.
    await (
      await begin(-3)
    )('ROLLBACK');
    await append(5);
    await close();
    await open(await newDatabase());
    for (const table of ['events', 'checkpoints', 'seen']) {
      const [{ rows }] = await sql(
        server.url,
        `SELECT json_agg(t ORDER BY t DESC)::text AS rows FROM ${table} t`,
      );
      await sql(
        url,
        `INSERT INTO ${table} OVERRIDING SYSTEM VALUE SELECT * FROM json_populate_recordset(NULL::${table}, $1)`,
        [rows],
      );
    }
    for (const { name, value } of await sql(
      server.url,
      'SELECT sequencename AS name, last_value AS value FROM pg_sequences',
    ))
      await sql(url, 'SELECT setval($1, $2)', [name, value]);
    await append(6);
    expect([await (await runner()).catchUp(), await seen()]).toEqual([true, [1, 2, 3, 4, 5, 6]]);
    const [{ gaps }] = await sql(url, 'SELECT max(position) - count(*) AS gaps FROM events');
    expect(Number(gaps)).toBeGreaterThanOrEqual(3);
  } finally {
    await close();
    await server.release();
  }
});

test('no reader sees a rebuild half done, and one that fails changes nothing', async () => {
  await append(1, 2);
  await (await runner()).catchUp();
  let meanwhile;
  const watched = await runner({
    async apply(events, manager) {
      meanwhile = await seen();
      await projection.apply(events, manager);
    },
  });
  failures = 1;
  await expect(watched.rebuild()).rejects.toThrow('made-up failure');
  expect([meanwhile, await seen()]).toEqual([
    [1, 2],
    [1, 2],
  ]);
});

describe('with the log in EventStoreDB', () => {
  let double, postgres;
  beforeEach(async () => {
    double = await startDouble();
    await append(1, 2);
    await (await runner()).catchUp();
    [postgres, store] = [store, await openEventStoreDb(double.url)];
  });
  afterEach(() => Promise.all([postgres.close(), double.stop()]));

  test('it starts afresh on a copy of the log, and catches up though cut off twice', async () => {
    const leftBehind = new ProjectionRunner(projection, postgres, database);
    await copyLog(logPages(postgres), store);
    const following = await runner();
    await append(3, 4, 5, 6);
    const cutAt = new Set([2, 3]);
    double.hooks.beforeSubscribed = ({ revision }) => cutAt.delete(revision) && double.cut();
    expect([await following.catchUp(), cutAt.size, await seen()]).toEqual([true, 0, [1, 2, 3, 4, 5, 6]]);
    expect(await leftBehind.catchUp()).toBe(false);
    expect(leftBehind.health.stalled).toContain('another store');
  });

  test('it keeps its rows when the log lacks what it has seen, until it is rebuilt', async () => {
    await append(7);
    const following = await runner();
    expect([await following.catchUp(), await seen()]).toEqual([false, [1, 2]]);
    expect(following.health.stalled).toContain('the log lacks event 2 of test-');
    await (await runner()).rebuild();
    expect([await following.catchUp(), following.health.stalled, await seen()]).toEqual([true, null, [7]]);
  });
});
