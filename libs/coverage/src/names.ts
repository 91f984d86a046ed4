/** A name without its case, accents, spacing or punctuation. Every letter and digit still counts. */
export function nameKey(name: string): string {
  return (
    name
      .normalize('NFKD')
      // Marks are dropped from Latin letters only. In other scripts they tell words apart.
      .replace(/(?<=[A-Za-z])\p{M}+/gu, '')
      .toLowerCase()
      .replaceAll('&', 'and')
      .replace(/[^\p{L}\p{N}\p{M}]/gu, '')
  );
}

const SHORTEST_LIKENESS = 6;

/** One key lies within the other, or they begin alike. That earns a warning, never a match. */
export function resembles(first: string, second: string): boolean {
  const [short, long] = first.length < second.length ? [first, second] : [second, first];
  return short.length >= SHORTEST_LIKENESS && long.includes(short.slice(0, 2 * SHORTEST_LIKENESS));
}
