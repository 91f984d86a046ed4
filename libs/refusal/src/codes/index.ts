import { AUCTION_CODES } from './auction';
import { INTAKE_CODES } from './intake';
import { BOOK_CODES } from './books';
import { RAST_CODES } from './rast';
import { REQUEST_CODES } from './request';

/** Every refusal code with its HTTP status. Codes are stable; docs/refusals.md explains each. */
export const REFUSAL_STATUS = {
  ...REQUEST_CODES,
  ...AUCTION_CODES,
  ...BOOK_CODES,
  ...INTAKE_CODES,
  ...RAST_CODES,
} as const;

export type RefusalCode = keyof typeof REFUSAL_STATUS;
