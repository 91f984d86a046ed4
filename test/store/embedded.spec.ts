import { EmbeddedPostgres } from '@gavel/event-store';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually, newFile, newFolder, sql } from '../support/scratch';

// The folder's parents have mode 700, as a home folder may.
const folder = join(newFolder(), 'with a space');
const pidFile = join(folder, 'postgres', 'data', 'postmaster.pid');

test('users share one server, on loopback and with a password, and the last to leave stops it', async () => {
  const [first, second] = await Promise.all([EmbeddedPostgres.open(folder), EmbeddedPostgres.open(folder)]);
  expect(second.url).toBe(first.url);
  expect(await sql(first.url, 'SHOW listen_addresses')).toEqual([{ listen_addresses: '127.0.0.1' }]);
  await expect(sql(first.url.replace(/:\w+@/, ':wrong@'), 'SELECT')).rejects.toThrow(
    'password authentication failed',
  );
  await first.release();
  await sql(second.url, 'CREATE TABLE kept AS SELECT 1 AS one');
  await second.release();
  expect(existsSync(pidFile)).toBe(false);
});

test('a server that is killed is started again, at the same address, with its data', async () => {
  const server = await EmbeddedPostgres.open(folder);
  const { url } = server;
  const pid = () => Number(readFileSync(pidFile, 'utf8').split('\n')[0]);
  const killed = pid();
  process.kill(killed, 'SIGKILL');
  await eventually(() => expect(pid()).not.toBe(killed));
  await eventually(async () => expect(await sql(url, 'SELECT one FROM kept')).toEqual([{ one: 1 }]));
  await server.release();
});

test('a path that cannot be a folder is refused by name', async () => {
  const file = newFile('');
  await expect(EmbeddedPostgres.open(file)).rejects.toThrow(`the data folder ${file} cannot be used`);
});
