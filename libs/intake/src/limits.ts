export const MAX_FILE_BYTES = 10 * 1024 * 1024;
export const MAX_NESTING = 32;
/** In any one list of an auction. */
export const MAX_ROWS = 20_000;
