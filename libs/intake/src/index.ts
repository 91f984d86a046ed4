export * from './auction-file';
export * from './check';
export * from './clear-file';
export * from './holidays';
export * from './json';
export * from './limits';
export * from './read-file';
