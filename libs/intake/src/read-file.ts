import { refuse } from '@gavel/refusal';
import { closeSync, createReadStream, openSync, readSync } from 'node:fs';
import { inMebibytes, MAX_FILE_BYTES } from './limits';

const REASONS: Partial<Record<string, string>> = {
  ENOENT: 'there is no such file',
  EISDIR: 'this is a folder, not a file',
  EACCES: 'permission to read it is denied',
};

/** Reads no more than the limit, so that an endless pipe is refused as quickly as a large file. */
export function readUserFile(path: string): Buffer {
  const buffer = Buffer.allocUnsafe(MAX_FILE_BYTES + 1);
  let size = 0;
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'r');
    for (let read = -1; read !== 0 && size < buffer.length; size += read) {
      read = readSync(descriptor, buffer, size, buffer.length - size, null);
    }
  } catch (error) {
    refuseUnreadable(error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
  requireFileSize(size);
  return buffer.subarray(0, size);
}

export async function* streamUserFile(path: string): AsyncGenerator<Uint8Array> {
  try {
    yield* createReadStream(path) as AsyncIterable<Buffer>;
  } catch (error) {
    refuseUnreadable(error);
  }
}

export function requireFileSize(size: number): void {
  if (size > MAX_FILE_BYTES)
    refuse('too-large', `the file is larger than the limit of ${inMebibytes(MAX_FILE_BYTES)}`);
}

function refuseUnreadable(error: unknown): never {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return refuse('unreadable-file', REASONS[code] ?? message);
}
