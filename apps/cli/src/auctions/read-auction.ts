import {
  type AuctionFile,
  type AuctionOptions,
  inFile,
  readAuctions,
  readUserFiles,
  relocating,
} from '@gavel/intake';
import { termsSource } from '../files';

export interface FileOptions extends AuctionOptions {
  terms?: string;
}

/** Runs some work on the auctions at each path in turn, and puts the path in front of whatever is refused. */
export async function withAuctions(
  paths: readonly string[],
  options: FileOptions,
  work: (auctions: AuctionFile[], path: string) => void | Promise<void>,
): Promise<void> {
  const terms = options.terms === undefined ? undefined : await termsSource(options.terms, options);
  for (const path of paths)
    await relocating(inFile(path), async () =>
      work(await readAuctions(readUserFiles(path), { ...options, terms }), path),
    );
}
