import type { Calendar } from './calendar';
import { type Day, isWeekend } from './day';
import { londonHolidays } from './holidays/london';
import { newYorkHolidays } from './holidays/new-york';
import { targetHolidays } from './holidays/target';
import { tokyoHolidays } from './holidays/tokyo';

export const CALENDAR_NAMES = ['London', 'New York', 'Tokyo', 'TARGET'] as const;
export type CalendarName = (typeof CALENDAR_NAMES)[number];

const RULES: Record<CalendarName, (year: number) => Day[]> = {
  London: londonHolidays,
  'New York': newYorkHolidays,
  Tokyo: tokyoHolidays,
  TARGET: targetHolidays,
};

// The rules are checked against an independent source for these years and no others.
const FIRST_YEAR = 2005;
const LAST_YEAR = 2035;

const built = new Map<CalendarName, Calendar>();

export function builtInCalendar(name: CalendarName): Calendar {
  let calendar = built.get(name);
  if (!calendar) {
    const days: Day[] = [];
    for (let year = FIRST_YEAR; year <= LAST_YEAR; year += 1) days.push(...RULES[name](year));
    const holidays = [...new Set(days)].filter((day) => !isWeekend(day)).sort();
    calendar = { name, firstYear: FIRST_YEAR, lastYear: LAST_YEAR, holidays };
    built.set(name, calendar);
  }
  return calendar;
}
