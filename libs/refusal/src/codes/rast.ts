export const RAST_CODES = {
  'not-deliverable': 422,
  'rate-missing': 422,
  'beyond-notional': 422,
  'nothing-outstanding': 409,
  'delivery-suspended': 409,
  'quotations-insufficient': 422,
  'not-related': 422,
  'later-entry-depends': 409,
} as const;
