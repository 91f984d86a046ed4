import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** A path inside the built package, whether this code runs from `dist` or, under test, from source. */
export function builtPath(...parts: string[]): string {
  let root = __dirname;
  while (!existsSync(join(root, 'package.json'))) root = dirname(root);
  return join(root, 'dist', ...parts);
}
