import { refuse } from '@gavel/refusal';
import { randomUUID } from 'node:crypto';
import { createWriteStream, existsSync } from 'node:fs';
import { open, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';

type Chunks = Iterable<string | Buffer> | AsyncIterable<string | Buffer>;

/** The file appears under its name whole and on disk, or not at all. A failure spoils no earlier one. */
export async function writeWhole(path: string, chunks: Chunks, mode?: number): Promise<void> {
  const draft = join(dirname(path), `.gavel-${randomUUID()}.partial`);
  try {
    await pipeline(chunks, createWriteStream(draft, { flags: 'wx', mode, flush: true }));
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    const { syscall, code } = error as NodeJS.ErrnoException;
    if (syscall) refuse('invalid-input', `it cannot be written (${String(code)})`, { field: path });
    throw error;
  }
  // Windows cannot open a folder.
  const folder = await open(dirname(path), 'r').catch(() => undefined);
  await folder?.sync().catch(() => undefined);
  await folder?.close();
}

/** Makes a new file that only its owner can read. */
export async function writeSecret(path: string, chunks: Chunks): Promise<void> {
  if (existsSync(path)) refuse('invalid-input', `${path} exists already; choose another name`);
  await writeWhole(path, chunks, 0o600);
}
