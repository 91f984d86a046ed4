import { addDays, type Day, dayOf, MONDAY, SUNDAY, THURSDAY, weekdayOf } from '../day';
import { lastWeekday, nthWeekday } from './rules';

/** The Federal Reserve's holidays: one on a Sunday moves to Monday, and one on a Saturday is lost. */
export function newYorkHolidays(year: number): Day[] {
  const fixed = [
    dayOf(year, 1, 1),
    ...(year >= 2022 ? [dayOf(year, 6, 19)] : []), // Juneteenth
    dayOf(year, 7, 4),
    dayOf(year, 11, 11), // Veterans Day
    dayOf(year, 12, 25),
  ];
  return [
    ...fixed.map((day) => (weekdayOf(day) === SUNDAY ? addDays(day, 1) : day)),
    nthWeekday(year, 1, MONDAY, 3), // Martin Luther King Day
    nthWeekday(year, 2, MONDAY, 3), // Washington's Birthday
    lastWeekday(year, 5, MONDAY), // Memorial Day
    nthWeekday(year, 9, MONDAY, 1), // Labor Day
    nthWeekday(year, 10, MONDAY, 2), // Columbus Day
    nthWeekday(year, 11, THURSDAY, 4), // Thanksgiving
  ];
}
