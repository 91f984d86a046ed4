import { useLocation, useNavigate } from 'react-router';

export type Changes = Record<string, string | number | undefined>;

export interface Address {
  get: (name: string) => string | undefined;
  /** A parameter, if it is one of these values. */
  oneOf: <Value extends string>(name: string, values: readonly Value[]) => Value | undefined;
  whole: (name: string) => number | undefined;
  /** This view's query with some parameters changed, to link to. */
  with: (changes: Changes) => string;
  set: (changes: Changes, options?: { replace: boolean }) => void;
}

function changed(search: string, changes: Changes): string {
  const next = new URLSearchParams(search);
  for (const [name, value] of Object.entries(changes)) {
    if (value === undefined || value === '') next.delete(name);
    else next.set(name, String(value));
  }
  return `?${next.toString()}`;
}

/** Whatever a view shows is in its address, so it can be bookmarked, sent and gone back to. */
export function useAddress(): Address {
  const { search } = useLocation();
  const navigate = useNavigate();
  const parameters = new URLSearchParams(search);
  const get = (name: string): string | undefined => parameters.get(name) || undefined;
  return {
    get,
    oneOf: (name, values) => values.find((value) => value === get(name)),
    whole: (name) => (/^\d{1,9}$/.test(get(name) ?? '') ? Number(get(name)) : undefined),
    with: (changes) => changed(search, changes),
    // The browser's own address, since a second change may come before the first is drawn.
    set: (changes, options) => void navigate({ search: changed(location.search, changes) }, options),
  };
}
