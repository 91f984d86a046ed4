import { grouped, minorUnits } from '@gavel/money';
import type { ReactNode } from 'react';

/** Pads with zeros so that a column's points line up. It never rounds. */
function padded(decimal: string, places: number): string {
  const [whole = '', fraction = ''] = decimal.split('.');
  const digits = fraction.padEnd(places, '0');
  return grouped(digits ? `${whole}.${digits}` : whole).replace('-', '−');
}

export const priceText = (price: string): string => `${padded(price, 3)}%`;

export const amountText = (amount: string, currency: string, cash = false): string =>
  padded(amount, cash || amount.includes('.') ? minorUnits(currency) : 0);

export const moneyText = (amount: string, currency: string): string =>
  `${currency} ${amountText(amount, currency)}`;

export const NONE = <span className="muted">–</span>;

export function Price({ value }: { value?: string | null }): ReactNode {
  return value ? <span className="figure">{priceText(value)}</span> : NONE;
}

/** A notional is shown whole, and `cash` to the currency's minor unit. */
export function Money(props: { value?: string | null; currency: string; cash?: boolean }): ReactNode {
  const { value, currency, cash } = props;
  if (!value) return NONE;
  return (
    <span className={cash ? 'figure money cash' : 'figure money'}>
      <span className="unit">{currency}</span> <span>{amountText(value, currency, cash)}</span>
    </span>
  );
}

/** An amount to buy or to sell. */
export function Position(props: { value: { side: string; amount: string }; currency: string }): ReactNode {
  const { side, amount } = props.value;
  return (
    <span className="figure">
      <Money value={amount} currency={props.currency} />{' '}
      {amount !== '0' && <span className="unit side">to {side}</span>}
    </span>
  );
}
