/** One place at which two JSON values differ. A side that lacks the place has undefined. */
export interface Difference {
  path: string;
  before: unknown;
  after: unknown;
}

export interface DifferenceOptions {
  /** Leaves a place out of the comparison. */
  ignore?: (key: string, value: unknown) => boolean;
  /** Matches the items of a list by this, where it gives anything, and not by their place. */
  identify?: (item: Record<string, unknown>) => unknown;
}

export function* differences(
  before: unknown,
  after: unknown,
  path = '',
  options: DifferenceOptions = {},
): Generator<Difference> {
  if (before === after) return;
  if (!isNested(before) || !isNested(after) || Array.isArray(before) !== Array.isArray(after)) {
    yield { path, before, after };
    return;
  }
  const [first, second] = [partsOf(before, options), partsOf(after, options)];
  for (const key of new Set([...first.keys(), ...second.keys()])) {
    if (options.ignore?.(key, first.get(key) ?? second.get(key))) continue;
    yield* differences(
      first.get(key),
      second.get(key),
      Array.isArray(before) ? `${path}[${key}]` : `${path}${path && '.'}${key}`,
      options,
    );
  }
}

function partsOf(value: Record<string, unknown>, { identify }: DifferenceOptions): Map<string, unknown> {
  const entries = Object.entries(value);
  if (!identify || !Array.isArray(value)) return new Map(entries);
  const identified = new Map(
    entries.map(([place, item]) => [
      String((isNested(item) ? (identify(item) as string | number | undefined) : undefined) ?? place),
      item,
    ]),
  );
  return identified.size === entries.length ? identified : new Map(entries);
}

function isNested(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

/** Text that explains a recorded decision and is no part of it, so that a later release may put it differently. */
export function isWording(key: string, value: unknown): boolean {
  return typeof value === 'string' && ['message', 'working', 'trigger'].includes(key);
}
