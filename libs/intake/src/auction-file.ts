import type { ImportedAuction, ImportedBook } from '@gavel/auction';
import { quoted, readFields, refuse } from '@gavel/refusal';
import { auctionedBuckets, chooseBucket, readClearingTerms, readTerms } from '@gavel/terms';
import * as v from 'valibot';
import { BOOK_FIELDS, HEAD_FIELDS, type publishedFields } from './auction-fields';
import { readJson } from './json';

export type Published = v.InferOutput<typeof publishedFields>;

export interface FileBook extends ImportedBook {
  published?: Published;
}

/** An auction as a user gave it. Its terms are read later, because clearing needs fewer of them than an import. */
export interface AuctionFile extends Omit<ImportedAuction, 'terms' | 'assumed'> {
  terms: unknown;
  books: FileBook[];
  warnings: string[];
}

export interface AuctionFileOptions {
  /** A built-in name or a `terms` object, used in place of the file's own. */
  terms?: unknown;
  /** The bucket that a single-auction file is for. */
  bucket?: string;
}

const oneBook = v.object({ ...HEAD_FIELDS, ...BOOK_FIELDS });
const severalBooks = v.object({
  ...HEAD_FIELDS,
  buckets: v.pipe(v.array(v.object(BOOK_FIELDS)), v.minLength(1), v.maxLength(12)),
});

/** Real files name a restructuring's bucket, or a seniority, only in their title. */
const TIER_IN_NAME = /\b(bucket \d+|senior|subordinated|lcds)\b/gi;

export function readAuctionFile(bytes: Uint8Array, options: AuctionFileOptions = {}): AuctionFile {
  const json = readJson(bytes);
  if (!isRecord(json)) return refuse('invalid-input', 'an auction file must hold one JSON object');
  const read = 'buckets' in json ? readFields(severalBooks, json) : readFields(oneBook, json);
  const { name, madeUp, finalList, currencyRates } = read;
  const terms =
    options.terms ??
    read.terms ??
    refuse('invalid-input', 'is required, in the file or as an option', { field: 'terms' });
  const clearing = readClearingTerms(terms);
  const held = auctionedBuckets(clearing);

  const given = 'buckets' in read ? read.buckets : [{ ...read, bucket: options.bucket ?? read.bucket }];
  const books = given.map(
    ({ bucket, initialMarkets, physicalSettlementRequests, limitOrders, corrections, published }, index) => ({
      ...{ initialMarkets, physicalSettlementRequests, limitOrders, corrections, published },
      bucket: chooseBucket(held, bucket),
      path: 'buckets' in read ? `buckets[${index}].` : '',
    }),
  );
  if (new Set(books.map(({ bucket }) => bucket)).size < books.length)
    refuse('invalid-input', 'must be different buckets', { field: 'buckets' });

  const tier = name
    ?.replace(clearing.referenceEntity ?? '', '')
    .match(TIER_IN_NAME)
    ?.join(' ');
  const named =
    tier && isRecord(terms) && !clearing.tier && !clearing.buckets.length ? { ...terms, tier } : terms;
  const known = ('buckets' in read ? severalBooks : oneBook).entries;
  const unknown = Object.keys(json).filter((key) => !Object.hasOwn(known, key));
  const warnings = [
    ...unknown.slice(0, 20).map((key) => `${quoted(key)} is not a known key and was passed over`),
    ...books.flatMap(strangers),
  ];
  return { name, madeUp, finalList, currencyRates, terms: named, books, warnings };
}

/** The `terms` of an auction file, or a whole file that is nothing but terms. */
export function readTermsFile(bytes: Uint8Array): unknown {
  const json = readJson(bytes);
  return isRecord(json) && 'terms' in json ? json.terms : json;
}

export function forImport({ terms, warnings, ...file }: AuctionFile): ImportedAuction {
  return { ...file, ...readTerms(terms) };
}

/** A name with no Initial Market Submission is often another spelling of one that has, and spelling decides the netting. */
function strangers({ initialMarkets, physicalSettlementRequests, limitOrders = [] }: FileBook): string[] {
  const quoting = new Set(initialMarkets.map(({ bidder }) => bidder));
  const others = new Set(
    [...physicalSettlementRequests, ...limitOrders]
      .map(({ bidder }) => bidder)
      .filter((bidder) => !quoting.has(bidder)),
  );
  return [...others]
    .slice(0, 20)
    .map(
      (bidder) =>
        `${quoted(bidder)} made no Initial Market Submission and is taken as a separate bidder (Section 4)`,
    );
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
