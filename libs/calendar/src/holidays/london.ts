import { addDays, type Day, dayOf, isWeekend, MONDAY, yearOf } from '../day';
import { easterHolidays, lastWeekday, nthWeekday } from './rules';

/** Moved to the 75th anniversary of VE Day. */
const EARLY_MAY: Record<number, Day> = { 2020: '2020-05-08' };
/** Moved to sit beside a jubilee. */
const SPRING: Record<number, Day> = { 2012: '2012-06-04', 2022: '2022-06-02' };
/** A royal wedding, two jubilees, a state funeral and a coronation. */
const PROCLAIMED = ['2011-04-29', '2012-06-05', '2022-06-03', '2022-09-19', '2023-05-08'];

export function londonHolidays(year: number): Day[] {
  const christmas = firstWeekdayFrom(dayOf(year, 12, 25));
  return [
    firstWeekdayFrom(dayOf(year, 1, 1)),
    ...easterHolidays(year),
    EARLY_MAY[year] ?? nthWeekday(year, 5, MONDAY, 1),
    SPRING[year] ?? lastWeekday(year, 5, MONDAY),
    lastWeekday(year, 8, MONDAY),
    christmas,
    firstWeekdayFrom(addDays(christmas, 1)),
    ...PROCLAIMED.filter((day) => yearOf(day) === year),
  ];
}

/** A bank holiday on a weekend is made up on the next free weekday. */
function firstWeekdayFrom(day: Day): Day {
  return isWeekend(day) ? firstWeekdayFrom(addDays(day, 1)) : day;
}
