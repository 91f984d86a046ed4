import type { Head } from './attestations';
import { linkFlaw, type Logged, openEvent, type StoredEvent } from './chain';
import type { Inquest } from './verdict';

/** Follows every stream's chain as events go by, in any interleaving. */
export class Chains {
  readonly heads = new Map<string, Head>();
  private readonly broken = new Set<string>();

  constructor(private readonly inquest: Inquest) {}

  /** The event, parsed, unless its stream's chain is broken at or before it. */
  follow(stored: StoredEvent, parsed?: Logged): Logged | undefined {
    const { stream, version, hash } = stored;
    const head = this.heads.get(stream);
    this.heads.set(stream, { stream, version, hash });
    this.inquest.see(stored);
    if (this.broken.has(stream)) return undefined;
    let flaw: string | undefined;
    try {
      const event = parsed ?? openEvent(stored);
      flaw = linkFlaw(head ?? { version: 0, hash: event.previousHash }, stored, event);
      if (!flaw) return event;
    } catch (error) {
      flaw = `it cannot be read: ${(error as Error).message}`;
    }
    this.broken.add(stream);
    this.inquest.fail('chain', flaw, stored);
    return undefined;
  }

  isBroken(stream: string): boolean {
    return this.broken.has(stream);
  }
}
