export * from './copy';
export * from './embedded/embedded-postgres';
export * from './event-store';
export * from './eventstoredb/open';
export * from './log-digest';
export * from './log-format';
export * from './postgres/postgres-event-store';
