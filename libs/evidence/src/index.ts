export * from './actor';
export * from './chain';
