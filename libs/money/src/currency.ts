import { type Decimal, dec, plain, type Rate } from './decimal';

/** An ISO 4217 code. */
export type Currency = string;

export const RATE_DECIMAL_PLACES = 10;

const WITHOUT_MINOR_UNIT = new Set(['CLP', 'ISK', 'JPY', 'KRW', 'VND']);
const WITH_THREE_PLACES = new Set(['BHD', 'JOD', 'KWD', 'OMR', 'TND']);

export function minorUnits(currency: Currency): number {
  if (WITHOUT_MINOR_UNIT.has(currency)) return 0;
  return WITH_THREE_PLACES.has(currency) ? 3 : 2;
}

/** An amount that can be paid: rounded to the minor unit, halves away from zero. */
export function payable(amount: string | Decimal, currency: Currency): Decimal {
  return dec(amount).toDecimalPlaces(minorUnits(currency));
}

export function roundRate(rate: string | Decimal): Rate {
  return plain(dec(rate).toDecimalPlaces(RATE_DECIMAL_PLACES));
}
