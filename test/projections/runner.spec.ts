import { PostgresEventStore } from '@gavel/event-store';
import { openReadModels, ProjectionRunner } from '@gavel/projections';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { chain, newStream } from '../store/contract';
import { newDatabase } from '../support/scratch';

/** Has no key of its own, so an event applied twice would show twice. */
@Entity('seen')
class Seen {
  @PrimaryGeneratedColumn() id;
  @Column('integer') value;
}

let store, database, projection, failures;
const runner = async (changes) => {
  const made = new ProjectionRunner({ ...projection, ...changes }, store, database);
  await made.prepare();
  return made;
};
const seen = async () =>
  (await database.manager.find(Seen, { order: { id: 'ASC' } })).map(({ value }) => value);
const append = (...values) => store.append(chain(newStream(), values));

beforeEach(async () => {
  const url = await newDatabase();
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
  store = await PostgresEventStore.open(url);
  database = await openReadModels(url, [projection]);
  await database.query('CREATE TABLE seen (id serial PRIMARY KEY, value integer)');
});
afterEach(() => Promise.all([store.close(), database.destroy()]));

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
