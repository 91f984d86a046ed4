import type { SubjectId } from '@gavel/application';

/** A RAST's id ends in its number, and a book's in a hash. */
export function subjectOf(id: string): SubjectId {
  return { kind: /\.\d+$/.test(id) ? 'rast' : /-[\da-f]{24}$/.test(id) ? 'book' : 'auction', id };
}
