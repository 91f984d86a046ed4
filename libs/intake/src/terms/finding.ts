import type { Passage } from './document-text';
import type { TermKey } from './term-names';

/** What a document says about one term. With neither `value` nor `problem`, it says nothing. */
export interface Finding {
  value?: unknown;
  problem?: string;
  passage?: Passage;
  /** Where the value comes from, if no passage states it. */
  basis?: string;
}

export type Findings = Partial<Record<TermKey, Finding>>;

export const RUN_TOGETHER = 'old and new text may have run together';

/** A value that a passage gave, or else the reason that it gave none. */
export function found(passage: Passage, value: unknown, problem: string): Finding {
  return value === undefined ? { passage, problem } : { passage, value };
}
