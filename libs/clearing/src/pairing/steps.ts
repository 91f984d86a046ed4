/** An allowance of work. A search stops on this and never on the clock, so every machine finds the same pairing. */
export class Steps {
  constructor(private left: number) {}

  /** False once the allowance has run out. */
  spend(count: number): boolean {
    this.left -= count;
    return !this.exhausted;
  }

  get exhausted(): boolean {
    return this.left < 0;
  }
}
