import type { ReactNode } from 'react';
import { amountFrom } from '../forms/values';

/** All of Schedule 1 that clearing needs. */
const TERMS = [
  ['currency', 'Relevant Currency'],
  ['capAmount', 'Cap Amount (%)'],
  ['maximumBidOfferSpread', 'Maximum bid-offer spread (%)'],
  ['pricingIncrement', 'Pricing increment (%)'],
  ['minimumInitialMarketSubmissions', 'Fewest valid initial markets'],
  ['initialMarketQuotationAmount', 'Initial Market Quotation Amount'],
  ['quotationAmountIncrement', 'Quotation Amount Increment'],
  ['rastNotionalIncrement', 'RAST Notional Amount Increment'],
  ['roundingAmount', 'Rounding Amount'],
] as const;

export type TypedTerms = Partial<Record<(typeof TERMS)[number][0], string>>;

export function termsFile(typed: TypedTerms): File {
  const entries = TERMS.map(([key, label]) => {
    const text = typed[key]?.trim() ?? '';
    if (key === 'minimumInitialMarketSubmissions') return [key, /^\d+$/.test(text) ? Number(text) : text];
    return [key, label.endsWith('(%)') ? text : amountFrom(text)];
  });
  return new File([JSON.stringify(Object.fromEntries(entries))], 'terms.json');
}

export function TermsFields({
  typed,
  onChange,
}: {
  typed: TypedTerms;
  onChange: (typed: TypedTerms) => void;
}): ReactNode {
  return (
    <fieldset>
      <legend>Schedule 1</legend>
      <div className="fields">
        {TERMS.map(([key, label]) => (
          <label className="field" key={key}>
            <span>{label}</span>
            <input
              required
              value={typed[key] ?? ''}
              onChange={({ target }) => {
                onChange({ ...typed, [key]: target.value });
              }}
            />
          </label>
        ))}
      </div>
    </fieldset>
  );
}
