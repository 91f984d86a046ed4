import type { BinaryEventData, RecordedEvent } from '@eventstore/db-client';

/** Servers up to 25.0 take 1 MiB in one append. The rest is room for a server that counts more strictly. */
export const APPEND_BYTES = 960 * 1024;

/** Always binary: the client would parse JSON and write it again, and a hash covers exact bytes. */
export function newRecord(
  id: string,
  type: string,
  data: Uint8Array,
  metadata?: { hash: string },
): BinaryEventData {
  return { id, type, contentType: 'application/octet-stream', data, metadata };
}

/** What a record counts towards the server's limit. */
export function sizeOf({ type, data, metadata }: BinaryEventData): number {
  return data.length + 2 * type.length + (metadata ? JSON.stringify(metadata).length : 0);
}

/** A JSON record is not Gavel's. It is passed on, with no hash, for a verifier to name. */
export function bytesOf(record: RecordedEvent): Buffer {
  if (record.isJson) return Buffer.from(JSON.stringify(record.data));
  return Buffer.from(record.data.buffer, record.data.byteOffset, record.data.length);
}
