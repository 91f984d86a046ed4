import { type Day, dayOf } from '../day';
import { easterHolidays } from './rules';

/** The days on which the euro's settlement system closes. None is made up when it falls on a weekend. */
export function targetHolidays(year: number): Day[] {
  return [
    dayOf(year, 1, 1),
    ...easterHolidays(year),
    dayOf(year, 5, 1),
    dayOf(year, 12, 25),
    dayOf(year, 12, 26),
  ];
}
