import { Decimal as SharedDecimal } from 'decimal.js';

/**
 * Inputs have at most 30 digits, so 100 keeps any product of three exact.
 * `defaults` cuts the clone loose from whatever another module has set globally.
 */
const Exact = SharedDecimal.clone({
  defaults: true,
  precision: 100,
  rounding: SharedDecimal.ROUND_HALF_UP,
  toExpNeg: -200,
  toExpPos: 200,
});

export type Decimal = SharedDecimal;

/** Currency units, as a plain decimal string. */
export type Amount = string;
/** Percent of the outstanding principal balance, as a plain decimal string. */
export type Price = string;
/** Units of one currency for one unit of another, as a plain decimal string. */
export type Rate = string;

/** Numbers are for counts only. */
export function dec(value: string | number | Decimal): Decimal {
  return new Exact(value);
}

export const ZERO = dec(0);

/** The canonical string: no exponent, no trailing zeros, no negative zero. */
export function plain(value: string | Decimal): string {
  return dec(value).toFixed();
}

export function sum(values: readonly (string | Decimal)[]): Decimal {
  return values.reduce<Decimal>((total, value) => total.plus(value), ZERO);
}

export function least(first: string | Decimal, second: string | Decimal): Decimal {
  return Exact.min(first, second);
}

export function greatest(first: string | Decimal, second: string | Decimal): Decimal {
  return Exact.max(first, second);
}

export function isMultipleOf(value: string | Decimal, step: string): boolean {
  return dec(value).mod(step).isZero();
}

export function percentOf(amount: string | Decimal, percent: string | Decimal): Decimal {
  return dec(amount).times(percent).div(100);
}

/** `1234567.5` as `1,234,567.5`. */
export function grouped(value: string | Decimal): string {
  const text = typeof value === 'string' ? value : plain(value);
  return text.replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
}
