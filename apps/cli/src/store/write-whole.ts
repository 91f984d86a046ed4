import { refuse } from '@gavel/refusal';
import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { open, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';

/** Makes a new file that only its owner can read. It appears under its name whole and on disk, or not at all. */
export async function writeWhole(
  path: string,
  content: Iterable<Buffer> | AsyncIterable<Buffer>,
): Promise<void> {
  if (existsSync(path)) refuse('invalid-input', `${path} exists already; choose another name`);
  const draft = join(dirname(path), `.gavel-${randomUUID()}.partial`);
  const file = await open(draft, 'wx', 0o600).catch((error: unknown) =>
    refuse('invalid-input', `${path} cannot be written (${String((error as NodeJS.ErrnoException).code)})`),
  );
  try {
    await writeFile(file, content);
    await file.sync();
    await file.close();
    await rename(draft, path);
  } catch (error) {
    await file.close();
    await rm(draft, { force: true });
    throw error;
  }
  // Windows cannot open a folder.
  const folder = await open(dirname(path), 'r').catch(() => undefined);
  await folder?.sync().catch(() => undefined);
  await folder?.close();
}
