export * from './pair';
export * from './pairing';
