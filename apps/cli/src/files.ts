import { readTermsFile, readUserFile } from '@gavel/intake';
import { Refusal, refuse, refuseAny } from '@gavel/refusal';
import { BUILT_IN_NAMES, isBuiltIn } from '@gavel/terms';
import { existsSync } from 'node:fs';

/** Runs some work on a file, and puts the file's name in front of whatever is refused. */
export async function withFile<T>(path: string, work: (bytes: Buffer) => T | Promise<T>): Promise<T> {
  try {
    return await work(readUserFile(path));
  } catch (error) {
    if (error instanceof Refusal && error.code !== 'store-unavailable') {
      refuseAny(
        error.faults.map((fault) => ({ ...fault, field: fault.field ? `${path}: ${fault.field}` : path })),
      );
    }
    throw error;
  }
}

/** What a TERMS argument stands for: a built-in name, or the `terms` object in a file. */
export async function termsSource(argument: string): Promise<unknown> {
  if (isBuiltIn(argument)) return argument;
  if (!existsSync(argument))
    refuse('invalid-input', `${argument} is neither a file nor one of ${BUILT_IN_NAMES.join(', ')}`);
  return withFile(argument, readTermsFile);
}
