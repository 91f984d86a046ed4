import { refuse } from '@gavel/refusal';
import { createWriteStream } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';

/** Writes under another name and then renames, so that a failure leaves no half file and spoils no earlier one. */
export async function writeWhole(
  path: string,
  chunks: Iterable<string | Buffer> | AsyncIterable<string | Buffer>,
): Promise<void> {
  const draft = `${path}.${process.pid}.part`;
  try {
    await pipeline(chunks, createWriteStream(draft, { flush: true }));
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    const { syscall, code } = error as NodeJS.ErrnoException;
    if (syscall) refuse('invalid-input', `it cannot be written (${String(code)})`, { field: path });
    throw error;
  }
}
