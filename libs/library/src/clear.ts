import { auctionFileOf, type ClearedAuction, clearFile } from '@gavel/intake';
import { refuse } from '@gavel/refusal';

/** Clears the contents of an auction file as `gavel clear` does, with one result for each Maturity Bucket. */
export function clearBuckets(auction: unknown): ClearedAuction[] {
  return clearFile(auctionFileOf(auction));
}

/** The same, for a file that holds one auction. */
export function clear(auction: unknown): ClearedAuction {
  const [result, ...others] = clearBuckets(auction);
  return result && !others.length
    ? result
    : refuse('invalid-input', 'holds several auctions: use clearBuckets', { field: 'buckets' });
}
