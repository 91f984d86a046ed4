import { DateTime } from 'luxon';
import type { ReactNode } from 'react';
import { NONE } from './figures';

const PRECISION = { minute: 'HH:mm', second: 'HH:mm:ss', millisecond: 'HH:mm:ss.SSS' };
const inZone = (iso: string, zone: string): DateTime => DateTime.fromISO(iso, { zone, locale: 'en-US' });

/** `America/New_York` as "New York". */
export const zoneName = (zone: string): string => (zone.split('/').at(-1) ?? zone).replaceAll('_', ' ');

export const dayText = (day: string): string => inZone(day, 'UTC').toFormat('dd LLL yyyy');

/** The instant that a `datetime-local` field means in a zone. */
export const instantFrom = (local: string, zone: string): string =>
  inZone(local, zone).toUTC().toISO() ?? local;

export const localFrom = (instant: string, zone: string): string =>
  inZone(instant, zone).toFormat("yyyy-LL-dd'T'HH:mm");

export function Day({ value }: { value?: string | null }): ReactNode {
  return value ? <time dateTime={value}>{dayText(value)}</time> : NONE;
}

export function Time(props: { value?: string | null; zone: string; to?: keyof typeof PRECISION }): ReactNode {
  const { value, zone, to = 'minute' } = props;
  if (!value) return NONE;
  return (
    <time dateTime={value} title={`${value} (UTC)`}>
      {inZone(value, zone).toFormat(`dd LLL yyyy ${PRECISION[to]}`)}{' '}
      <span className="unit">{zoneName(zone)}</span>
    </time>
  );
}

/** "2d 03:04:05". It rounds down, so it never promises time that is not there. */
export function timeLeft(now: string, until: string): string {
  const seconds = Math.max(0, Math.floor((Date.parse(until) - Date.parse(now)) / 1000));
  const days = Math.floor(seconds / 86_400);
  return `${days ? `${days}d ` : ''}${new Date(seconds * 1000).toISOString().slice(11, 19)}`;
}
