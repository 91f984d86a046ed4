import type { ReactNode } from 'react';
import { instantFrom, localFrom, zoneName } from '../format/times';
import { words } from '../format/words';
import { type Changes, useAddress } from './address';

export type Choice = string | [value: string, label: string];

export const valueOf = (choice: Choice): string => (typeof choice === 'string' ? choice : choice[0]);
export const named = (codes: readonly string[]): Choice[] => codes.map((code) => [code, words(code)]);

export function Options({ choices }: { choices: readonly Choice[] }): ReactNode {
  return choices.map((choice) => (
    <option key={valueOf(choice)} value={valueOf(choice)}>
      {typeof choice === 'string' ? choice : choice[1]}
    </option>
  ));
}

function firstPages(): Changes {
  const pages = [...new URLSearchParams(location.search).keys()].filter((name) => name.startsWith('page'));
  return Object.fromEntries(pages.map((name) => [name, undefined]));
}

function useFilter(name: string): [string, (value: string) => void] {
  const address = useAddress();
  const current = address.get(name) ?? '';
  return [
    current,
    (value) => {
      if (value !== current) address.set({ ...firstPages(), [name]: value });
    },
  ];
}

interface Filter {
  name: string;
  label: string;
}

/** `names` are the parameters that its button clears. */
export function Filters({ names, children }: { names: string[]; children: ReactNode }): ReactNode {
  const address = useAddress();
  return (
    <div className="filters" role="search" aria-label="Filters">
      {children}
      {names.some(address.get) && (
        <button
          onClick={() => {
            address.set({ ...firstPages(), ...Object.fromEntries(names.map((name) => [name, undefined])) });
          }}
        >
          Clear
        </button>
      )}
    </div>
  );
}

export function ChoiceFilter(props: Filter & { choices: readonly Choice[]; all?: string }): ReactNode {
  const { name, label, choices, all = 'All' } = props;
  const [value, set] = useFilter(name);
  const isListed = !value || choices.some((choice) => valueOf(choice) === value);
  return (
    <label className="field">
      <span>{label}</span>
      <select
        value={value}
        onChange={({ target }) => {
          set(target.value);
        }}
      >
        <Options choices={[['', all], ...choices, ...(isListed ? [] : [value])]} />
      </select>
    </label>
  );
}

/** It applies on Enter or on leaving the field. With a `zone`, it is an instant on that zone's clocks. */
export function TextFilter({
  name,
  label,
  zone,
  size = 14,
}: Filter & { zone?: string; size?: number }): ReactNode {
  const [value, set] = useFilter(name);
  const shown = zone && value ? localFrom(value, zone) : value;
  const apply = (text: string): void => {
    if (text !== shown) set(zone && text ? instantFrom(text, zone) : text.trim());
  };
  return (
    <label className="field">
      <span>{zone ? `${label} (${zoneName(zone)})` : label}</span>
      <input
        type={zone ? 'datetime-local' : 'text'}
        size={size}
        ref={(input) => {
          if (input && input !== document.activeElement) input.value = shown;
        }}
        onBlur={({ target }) => {
          apply(target.value);
        }}
        onKeyDown={({ key, currentTarget }) => {
          if (key === 'Enter') apply(currentTarget.value);
        }}
      />
    </label>
  );
}
