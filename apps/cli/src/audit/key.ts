import { SigningKeys, storageOptions } from '@gavel/application';
import type { DataOptions } from '../options';
import { type OutputOptions, printJson, printLine } from '../output';

export type KeyOptions = DataOptions & OutputOptions & { all?: boolean; rotate?: boolean };

export function showKey({ data, json, all, rotate }: KeyOptions): void {
  const keys = new SigningKeys(storageOptions(data, process.env).dataFolder);
  if (rotate) keys.rotate();
  for (const key of keys.publicKeys.slice(all ? 0 : -1)) {
    if (json) printJson(key);
    else printLine(key.pem.trim());
  }
}
