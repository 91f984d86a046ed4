import { randomUUID } from 'node:crypto';
import { mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Client } from 'pg';

export const newFolder = () => mkdtempSync(join(process.env.GAVEL_TEST_SCRATCH, 'folder-'));

/** Writes a file that is removed with the run. Anything but text or bytes is written as JSON. */
export function newFile(content, name = 'auction.json') {
  const path = join(newFolder(), name);
  writeFileSync(
    path,
    typeof content === 'string' || ArrayBuffer.isView(content) ? content : JSON.stringify(content),
  );
  return path;
}

export async function connect(url) {
  const client = new Client({ connectionString: url });
  await client.connect();
  return client;
}

export async function sql(url, text, values) {
  const client = await connect(url);
  try {
    return (await client.query(text, values)).rows;
  } finally {
    await client.end();
  }
}

export async function newDatabase() {
  const name = `test_${randomUUID().replaceAll('-', '')}`;
  await sql(process.env.GAVEL_TEST_POSTGRES, `CREATE DATABASE ${name}`);
  return process.env.GAVEL_TEST_POSTGRES.replace(/postgres$/, name);
}

/** A log of its own on an EventStoreDB server. */
export const newLogOn = (url) =>
  `${url}${url.includes('?') ? '&' : '?'}streamPrefix=test_${randomUUID().replaceAll('-', '')}`;

/** Waits for something that background work will make true. It bounds the wait; it does not time it. */
export async function eventually(check) {
  for (let tries = 0; ; tries += 1) {
    try {
      return await check();
    } catch (error) {
      if (tries > 600) throw error;
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
  }
}
