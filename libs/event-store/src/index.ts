export * from './embedded/embedded-postgres';
export * from './event-store';
export * from './postgres/postgres-event-store';
