export * from './built-in';
export * from './calendar';
export * from './city-time';
export * from './day';
export * from './instant';
