import { refuse } from '@gavel/refusal';
import { closeSync, openSync, readSync } from 'node:fs';
import { MAX_FILE_BYTES } from './limits';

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
    const { code = '', message } = error as NodeJS.ErrnoException;
    refuse('unreadable-file', REASONS[code] ?? message);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
  if (size > MAX_FILE_BYTES)
    refuse('too-large', `the file is larger than the limit of ${MAX_FILE_BYTES / 1024 / 1024} MiB`);
  return buffer.subarray(0, size);
}
