import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { LogEvent } from '../api/types';
import { Time } from '../format/times';
import { citation, words } from '../format/words';
import { useAddress } from '../ui/address';
import { Described } from '../ui/described';
import { Drawer, Empty, Facts, Panel } from '../ui/layout';
import { Loaded } from '../ui/loaded';
import { Badge, Notice } from '../ui/notice';
import type { Column } from '../ui/table';
import { type Subject, useEvents } from './events';

/** Opens an event of the page's own record, or of the record at `page`. */
export function EventLink({ number, page = '' }: { number: number; page?: string }): ReactNode {
  const here = useAddress().with({
    event: number,
    explain: undefined,
    bucket: undefined,
    'page-behind': undefined,
  });
  return (
    <Link to={page ? `${page}?event=${number}` : here} aria-label={`Event ${number}`}>
      {number}
    </Link>
  );
}

export const isRefusal = ({ type }: LogEvent): boolean => type.endsWith('Refused');
export const actorOf = ({ actor }: LogEvent): string => actor.party ?? words(actor.role);

export function eventColumns(zone: string, page?: string): Column<LogEvent>[] {
  return [
    ['No.', ({ number }) => <EventLink number={number} page={page} />, 'figure'],
    [
      'Time',
      ({ occurredAt, timeAssumed }) => (
        <>
          <Time value={occurredAt} zone={zone} to="second" /> {timeAssumed && <small>Assumed</small>}
        </>
      ),
    ],
    [
      'What happened',
      (event) => (
        <>
          {isRefusal(event) && <Badge tone="bad">Refused</Badge>} {event.sentence}
        </>
      ),
      'prose',
    ],
  ];
}

export function EventDrawer(props: Subject & { zone: string }): ReactNode {
  const address = useAddress();
  const number = address.whole('event');
  if (number === undefined) return null;
  return (
    <Drawer
      title={`Event ${number}`}
      onClose={() => {
        address.set({ event: undefined });
      }}
    >
      <EventDetail key={number} number={number} {...props} />
    </Drawer>
  );
}

function EventDetail({ number, zone, ...subject }: Subject & { zone: string; number: number }): ReactNode {
  return (
    <Loaded query={useEvents(subject, { numbers: String(number) })}>
      {({ items: [event] }) =>
        event ? (
          <div className="stack">
            <p className="lead">{event.sentence}</p>
            {subject.kind === 'auction' && (
              <p>
                <Link to={`/auctions/${subject.id}/results?at=${number}`}>
                  See the auction as it then stood
                </Link>
              </p>
            )}
            <Panel title="Record" note={event.section && citation(event.section)}>
              <Facts
                items={[
                  ['Type', words(event.type)],
                  [
                    'By',
                    [...new Set([words(event.actor.role), event.actor.party, event.actor.name])]
                      .filter(Boolean)
                      .join(' · '),
                  ],
                  [
                    event.timeAssumed ? 'Assumed to have happened' : 'Happened',
                    <Time value={event.occurredAt} zone={zone} to="millisecond" />,
                  ],
                  ['Recorded', <Time value={event.recordedAt} zone={zone} to="millisecond" />],
                  ['SHA-256', <code>{event.hash}</code>],
                ]}
              />
            </Panel>
            {event.abridged && <Notice>You are shown only the part that the Terms make public.</Notice>}
            <Panel title="Content" note="Prices are in percent, and amounts in currency units">
              <Described value={event.data} zone={zone} />
            </Panel>
          </div>
        ) : (
          <Empty>There is no such event, or it is sealed from you.</Empty>
        )
      }
    </Loaded>
  );
}
