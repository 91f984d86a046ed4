import type { Instant } from '@gavel/calendar';
import { type Difference, differences } from '@gavel/difference';
import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import type { EventView } from '../auctions/event-view';
import type { Caller } from '../caller';
import { type Page, pageOf, type Paging } from '../page';
import { Inquiries } from './inquiries';
import { type Point, requireReached, type SubjectId, Subjects, upTo, type Views } from './subjects';

export interface Replayed<View> {
  /** The last event at this point that the reader may see, and the last of all that it may. */
  event: number;
  lastEvent: number;
  /** Null before the subject existed. */
  state: View | null;
}

/** The state at a point, rebuilt from the log. What is still sealed today stays sealed at every point. */
export class Replay<Kind extends keyof Views = keyof Views> extends Query<Replayed<Views[Kind]>> {
  constructor(
    readonly caller: Caller,
    readonly subject: SubjectId<Kind>,
    readonly at?: Point,
  ) {
    super();
  }
}

@QueryHandler(Replay)
export class ReplayHandler implements IQueryHandler<Replay> {
  constructor(
    private readonly subjects: Subjects,
    private readonly inquiries: Inquiries,
  ) {}

  async execute({ caller, subject, at }: Replay): Promise<Replayed<Views[keyof Views]>> {
    const opened = await this.subjects.open(caller.actor, subject);
    requireReached(opened, at);
    const [event = 0, lastEvent = 0] = [at, undefined].map(
      (point) => upTo(opened.events, point).findLast((each) => opened.show(each))?.version ?? 0,
    );
    await this.inquiries.record(caller, 'replay', subject.id, { at });
    return { event, lastEvent, state: await opened.viewAt(at) };
  }
}

export interface Differences {
  /** What changed, by its path in the state. A list's items go by their event, id or bucket where they have one. */
  changes: Difference[];
  /** The events that lie between the two points. */
  events: EventView[];
  /** There were more than 1,000 of either, and only that many are given. */
  truncated: boolean;
}

const MAX_DIFFERENCES = 1000;

export class GetDifference extends Query<Differences> {
  constructor(
    readonly caller: Caller,
    readonly subject: SubjectId,
    readonly from: Point,
    /** Default: now. */
    readonly to?: Point,
  ) {
    super();
  }
}

@QueryHandler(GetDifference)
export class GetDifferenceHandler implements IQueryHandler<GetDifference> {
  constructor(
    private readonly subjects: Subjects,
    private readonly inquiries: Inquiries,
  ) {}

  async execute({ caller, subject, from, to }: GetDifference): Promise<Differences> {
    const opened = await this.subjects.open(caller.actor, subject);
    requireReached(opened, from, to);
    const [first, second] = [new Set(upTo(opened.events, from)), new Set(upTo(opened.events, to))];
    await this.inquiries.record(caller, 'difference', subject.id, { from, to });
    const events = opened.events
      .filter((event) => first.has(event) !== second.has(event))
      .flatMap((event) => opened.show(event) ?? []);
    const changes = [
      ...differences(await opened.viewAt(from), await opened.viewAt(to), '', {
        ignore: (key) => key === 'asOf' || key === 'events',
        identify: ({ event, id, attempt, bucket }) => event ?? id ?? (attempt ? undefined : bucket),
      }),
    ];
    const truncated = Math.max(changes.length, events.length) > MAX_DIFFERENCES;
    return {
      changes: changes.slice(0, MAX_DIFFERENCES),
      events: events.slice(0, MAX_DIFFERENCES),
      truncated,
    };
  }
}

export interface EventFilter {
  party?: string;
  type?: string;
  /** `13` also finds `13(a)`. */
  section?: string;
  /** Business time, both included. */
  from?: Instant;
  to?: Instant;
  /** True for refusals only, false for none. */
  refusals?: boolean;
  /** Particular events, by number. */
  numbers?: number[];
}

/** The event trail, in order, as far as the reader may see it. */
export class ListEvents extends Query<Page<EventView>> {
  constructor(
    readonly caller: Caller,
    readonly subject: SubjectId,
    readonly filter: EventFilter & Paging,
  ) {
    super();
  }
}

@QueryHandler(ListEvents)
export class ListEventsHandler implements IQueryHandler<ListEvents> {
  constructor(
    private readonly subjects: Subjects,
    private readonly inquiries: Inquiries,
  ) {}

  async execute({ caller, subject, filter }: ListEvents): Promise<Page<EventView>> {
    const { party, type, section, from, to, refusals, numbers } = filter;
    const opened = await this.subjects.open(caller.actor, subject);
    await this.inquiries.record(caller, 'trail', subject.id, filter);
    const matching = opened.events
      .filter((event) => (type ?? event.type) === event.type && (numbers?.includes(event.version) ?? true))
      .filter(({ occurredAt }) => occurredAt >= (from ?? occurredAt) && occurredAt <= (to ?? occurredAt))
      .filter((event) => refusals === undefined || refusals === event.type.endsWith('Refused'))
      .flatMap((event) => opened.show(event) ?? [])
      .filter(
        (view) =>
          (party ?? view.party) === view.party &&
          (section === undefined || view.section === section || view.section?.startsWith(`${section}(`)),
      );
    return pageOf(matching, filter);
  }
}
