import { AUCTION_CODES } from './auction';
import { REQUEST_CODES } from './request';

/** Every refusal code with its HTTP status. Codes are stable; docs/refusals.md explains each. */
export const REFUSAL_STATUS = {
  ...REQUEST_CODES,
  ...AUCTION_CODES,
} as const;

export type RefusalCode = keyof typeof REFUSAL_STATUS;
