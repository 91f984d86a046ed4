import { refuse } from '@gavel/refusal';
import * as fs from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { writeSecret } from '../write-whole';

export interface KeyFile {
  /** Its path within the folder, with `/` between the parts. */
  name: string;
  base64: string;
}

/** No part may begin with a dot, which leaves out hidden files and keeps a restored file inside the folder. */
export const KEY_FILE_NAME = /^[^./\\\0][^/\\\0]*(\/[^./\\\0][^/\\\0]*)*$/;

const folderIn = (dataFolder: string): string => join(dataFolder, 'signing-keys');

export function readKeyFiles(dataFolder: string): KeyFile[] {
  const folder = folderIn(dataFolder);
  if (!fs.existsSync(folder)) return [];
  return fs
    .readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((path) => path.replaceAll(sep, '/'))
    .filter(
      (name) =>
        KEY_FILE_NAME.test(name) && !name.endsWith('.draft') && fs.statSync(join(folder, name)).isFile(),
    )
    .sort()
    .map((name) => ({ name, base64: fs.readFileSync(join(folder, name), 'base64') }));
}

/** The files that the folder lacks. A key is never written over. */
export function missingKeyFiles(dataFolder: string, files: readonly KeyFile[]): KeyFile[] {
  const held = new Map(readKeyFiles(dataFolder).map(({ name, base64 }) => [name, base64]));
  const clash = files.find(({ name, base64 }) => (held.get(name) ?? base64) !== base64);
  if (clash)
    refuse(
      'invalid-input',
      `${join(folderIn(dataFolder), clash.name)} is not the backup's file of that name; move it away`,
    );
  return files.filter(({ name }) => !held.has(name));
}

export async function writeKeyFiles(dataFolder: string, files: readonly KeyFile[]): Promise<void> {
  for (const { name, base64 } of files) {
    const path = join(folderIn(dataFolder), name);
    fs.mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    await writeSecret(path, [Buffer.from(base64, 'base64')]);
  }
}
