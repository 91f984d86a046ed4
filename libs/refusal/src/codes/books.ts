export const BOOK_CODES = {
  'book-exists': 409,
  'upload-superseded': 409,
} as const;
