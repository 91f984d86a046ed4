import { inFile, readTermsFile, readUserFile, relocating, type TermsOptions } from '@gavel/intake';
import { refuse } from '@gavel/refusal';
import { BUILT_IN_NAMES, isBuiltIn } from '@gavel/terms';
import { existsSync } from 'node:fs';
import { warn } from './output';

/** Runs some work on a file, and puts the file's name in front of whatever is refused. */
export function withFile<T>(path: string, work: (bytes: Buffer) => T | Promise<T>): Promise<T> {
  return relocating(inFile(path), async () => work(readUserFile(path)));
}

/** What a TERMS argument stands for: a built-in name, or the terms in a JSON file, a table or a Terms document. */
export async function termsSource(argument: string, options: TermsOptions = {}): Promise<unknown> {
  if (isBuiltIn(argument)) return argument;
  if (!existsSync(argument))
    refuse('invalid-input', `${argument} is neither a file nor one of ${BUILT_IN_NAMES.join(', ')}`);
  const warnings: string[] = [];
  const terms = await withFile(argument, (bytes) => readTermsFile(bytes, options, warnings));
  for (const warning of warnings) warn(`${argument}: ${warning}`);
  return terms;
}
