export * from './built-in';
export * from './forms';
export * from './read-terms';
export * from './terms';
export * from './timetable';
