import { auctionFileOf, type ClearedAuction, clearFile, readJson } from '@gavel/intake';
import { refuse } from '@gavel/refusal';
import { isUint8Array } from 'node:util/types';

/** Clears an auction file, as bytes, text or an object, as `gavel clear` does. One result for each Maturity Bucket. */
export function clearBuckets(auction: unknown): ClearedAuction[] {
  const bytes = isUint8Array(auction)
    ? auction
    : Buffer.from(typeof auction === 'string' ? auction : JSON.stringify(auction ?? null));
  return clearFile(auctionFileOf(readJson(bytes)));
}

/** The same, for a file that holds one auction. */
export function clear(auction: unknown): ClearedAuction {
  const [result, ...others] = clearBuckets(auction);
  return result && !others.length
    ? result
    : refuse('invalid-input', 'holds several auctions: use clearBuckets', { field: 'buckets' });
}
