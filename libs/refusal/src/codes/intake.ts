export const INTAKE_CODES = {
  'ambiguous-value': 422,
  'unreadable-term': 422,
} as const;
