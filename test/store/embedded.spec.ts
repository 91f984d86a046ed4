import { EmbeddedPostgres } from '@gavel/event-store';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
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

const onLinux = process.platform === 'linux' ? test : test.skip;
onLinux('it starts though its old pid is a zombie that no one reaps, and its old port is taken', async () => {
  const before = await EmbeddedPostgres.open(folder);
  const [{ uid, gid }, left] = [statSync(pidFile), readFileSync(pidFile, 'utf8')];
  await before.release();
  const parent = spawn('sh', ['-c', 'sleep 0.2 & echo $!; exec sleep 100'], { uid, gid, cwd: '/' });
  const squatter = createServer((socket) => socket.destroy()).listen(new URL(before.url).port, '127.0.0.1');
  try {
    const zombie = Number(await once(parent.stdout, 'data'));
    await eventually(() => expect(readFileSync(`/proc/${zombie}/stat`, 'utf8')).toContain(') Z '));
    writeFileSync(pidFile, left.replace(/^\d+/, zombie));
    chownSync(pidFile, uid, gid);
    const after = await EmbeddedPostgres.open(folder);
    expect(await sql(after.url, 'SELECT one FROM kept')).toEqual([{ one: 1 }]);
    await after.release();
  } finally {
    parent.kill();
    squatter.close();
  }
});

test('a path that cannot be a folder is refused by name', async () => {
  const file = newFile('');
  await expect(EmbeddedPostgres.open(file)).rejects.toThrow(`the data folder ${file} cannot be used`);
});
