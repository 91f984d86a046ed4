export * from './blotter';
export * from './ladder';
export * from './printable-notice';
export * from './rast-log';
export * from './rast-view';
export * from './record-entry';
export * from './reports';
export * from './webhooks';
export { URGENCIES, type Urgency } from './selection';
