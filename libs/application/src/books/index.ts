export * from './book-commands';
export * from './book-log';
export * from './book-queries';
export * from './export-book';
export * from './market-position';
export * from './settled-books';
export * from './standing';
