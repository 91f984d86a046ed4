export * from './auction-states';
export * from './auctions';
export * from './corrections';
export * from './projection';
export * from './projection-runner';
export * from './rasts';
export * from './read-models';
export * from './results';
