import type { EventStore } from '../event-store';

/** The client and gRPC are loaded only by a process that uses them. */
export async function openEventStoreDb(url: string): Promise<EventStore> {
  const { EventStoreDbStore } = await import('./eventstoredb-store.js');
  return EventStoreDbStore.open(url);
}
