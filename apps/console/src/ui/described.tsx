import type { ReactNode } from 'react';
import { NONE } from '../format/figures';
import { dayText, Time } from '../format/times';
import { words } from '../format/words';
import { Facts } from './layout';

/** A recorded value of any shape, as named facts. Text and decimals are shown exactly as they were recorded. */
export function Described({ value, zone }: { value: unknown; zone: string }): ReactNode {
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  if (typeof value === 'number') return value;
  if (typeof value === 'string') {
    if (/^\d{4}-\d\d-\d\dT[\d:.]+Z$/.test(value)) return <Time value={value} zone={zone} to="second" />;
    return /^\d{4}-\d\d-\d\d$/.test(value) ? dayText(value) : value;
  }
  if (!value || !Object.keys(value).length) return NONE;
  if (!Array.isArray(value)) {
    return (
      <Facts
        items={Object.entries(value).map(([name, each]: [string, unknown]) => [
          words(name),
          <Described value={each} zone={zone} />,
        ])}
      />
    );
  }
  return (
    <ul className={typeof value[0] === 'object' ? 'records' : 'inline'}>
      {value.map((each: unknown, index) => (
        <li key={index}>
          <Described value={each} zone={zone} />
        </li>
      ))}
    </ul>
  );
}
