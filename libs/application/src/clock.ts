import { type Instant, instantOf } from '@gavel/calendar';

export abstract class Clock {
  abstract now(): Instant;
}

export class SystemClock extends Clock {
  now(): Instant {
    return instantOf(Date.now());
  }
}

/** For the demo and for tests. It stands still unless it has been set running. */
export class MovableClock extends Clock {
  private runningSince: number | undefined;

  constructor(private base: Instant) {
    super();
  }

  now(): Instant {
    return this.runningSince === undefined
      ? this.base
      : instantOf(Date.parse(this.base) + Date.now() - this.runningSince);
  }

  set(instant: Instant): void {
    this.base = instantOf(instant);
    this.runningSince &&= Date.now();
  }

  run(): void {
    this.runningSince ??= Date.now();
  }
}
