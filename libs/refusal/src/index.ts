export * from './codes';
export * from './fields';
export * from './invariant';
export * from './refusal';
