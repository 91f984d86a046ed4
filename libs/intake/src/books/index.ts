export * from './book-columns';
export * from './read-book';
export * from './settlement-sheets';
