import { addDays, type Day, earlier, endOfCityDay, type Instant } from '@gavel/calendar';

/** An instant that remembers the nearest future instant it was compared with: when an answer built from it next changes. */
export class Moment {
  nextChange: Instant | null = null;

  constructor(
    readonly at: Instant,
    private readonly timeZone: string,
  ) {}

  reached(instant: Instant): boolean {
    if (this.at >= instant) return true;
    this.nextChange = earlier(this.nextChange ?? instant, instant);
    return false;
  }

  after(day: Day): boolean {
    return this.reached(endOfCityDay(day, this.timeZone));
  }

  onOrAfter(day: Day): boolean {
    return this.after(addDays(day, -1));
  }
}
