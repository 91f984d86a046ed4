import { refuse } from '@gavel/refusal';

/** The layout of a store's records and of an event's body. */
export const LOG_FORMAT_VERSION = 1;

export function requireKnownFormat(version: unknown): void {
  if (version === LOG_FORMAT_VERSION) return;
  refuse(
    'store-unavailable',
    `the log is in format ${String(version)}, from a later Gavel; upgrade to open it`,
  );
}
