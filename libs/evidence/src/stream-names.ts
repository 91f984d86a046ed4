export const AUCTION_STREAMS = 'auction-';
export const RAST_STREAMS = 'rast-';
export const BOOK_STREAMS = 'book-';

export function auctionStream(id: string): string {
  return AUCTION_STREAMS + id;
}

export function rastStream(id: string): string {
  return RAST_STREAMS + id;
}

export function bookStream(id: string): string {
  return BOOK_STREAMS + id;
}

/** The auction that a stream is, or is a RAST of. */
export function auctionOfStream(stream: string): string | undefined {
  if (stream.startsWith(AUCTION_STREAMS)) return stream.slice(AUCTION_STREAMS.length);
  return stream.startsWith(RAST_STREAMS)
    ? stream.slice(RAST_STREAMS.length).replace(/\.\d+$/, '')
    : undefined;
}
