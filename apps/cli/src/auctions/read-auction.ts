import { type AuctionFile, readAuctionFile } from '@gavel/intake';
import { termsSource, withFile } from '../files';

export interface FileOptions {
  terms?: string;
  bucket?: string;
}

export async function withAuctionFile<T>(
  path: string,
  options: FileOptions,
  work: (file: AuctionFile) => T | Promise<T>,
): Promise<T> {
  const terms = options.terms === undefined ? undefined : await termsSource(options.terms);
  return withFile(path, (bytes) => work(readAuctionFile(bytes, { terms, bucket: options.bucket })));
}
