import type { ReactNode } from 'react';
import type { Schemas } from '../api/types';
import { EventLink } from '../audit/event-drawer';
import { Money, NONE, Price } from '../format/figures';
import { Time } from '../format/times';
import { bucketName, words } from '../format/words';
import { useSession } from '../session/session';
import { useAddress } from '../ui/address';
import { ChoiceFilter, Filters, named } from '../ui/filters';
import { Badge, Notice } from '../ui/notice';
import { type Column, LongTable } from '../ui/table';
import { hasEnded, useAuction } from './auction-context';

const KINDS = [
  'initialMarkets',
  'dealerRequests',
  'customerRequests',
  'limitOrders',
  'customerOrders',
] as const;

/** Any kind of standing submission, as one row. */
export interface Submission {
  kind: (typeof KINDS)[number];
  attempt: number;
  bucket: string;
  event: number;
  at: string;
  bidder: string;
  bid?: string;
  offer?: string;
  side?: string;
  price?: string;
  amount?: string;
  orderId?: string;
  customer?: string;
  decision?: string;
}

export function submissionsIn(books: Schemas['VisibleBook'][]): Submission[] {
  return books
    .flatMap((book) =>
      KINDS.flatMap((kind) =>
        book[kind].map(({ event, at, data }) => ({ ...data, kind, attempt: book.attempt, event, at })),
      ),
    )
    .sort((a, b) => a.event - b.event);
}

export function submissionColumns(currency: string, hasBuckets: boolean): (Column<Submission> | false)[] {
  return [
    [
      'Submission',
      ({ kind, customer, orderId, decision }) => (
        <>
          {words(kind)} {decision === 'declined' && <Badge>Declined</Badge>}
          <small>{[customer, orderId].filter(Boolean).join(' · ')}</small>
        </>
      ),
      'prose',
    ],
    hasBuckets && ['Bucket', ({ bucket }) => bucket],
    ['Side', ({ side }) => (side ? words(side) : 'Bid / offer')],
    [
      'Price',
      ({ price, bid, offer }) =>
        bid ? (
          <>
            <Price value={bid} /> / <Price value={offer} />
          </>
        ) : (
          <Price value={price} />
        ),
      'figure',
    ],
    ['Amount', ({ amount }) => (amount ? <Money value={amount} currency={currency} /> : NONE), 'figure'],
  ];
}

export function Submissions(): ReactNode {
  const { auction, zone, currency } = useAuction();
  const { me } = useSession();
  const address = useAddress();
  const rows = submissionsIn(auction.books).filter(
    (row) =>
      (address.get('kind') ?? row.kind) === row.kind && (address.get('bidder') ?? row.bidder) === row.bidder,
  );
  const isSealed = me.role !== 'administrator' && !hasEnded(auction) && auction.origin === 'live';
  return (
    <>
      {me.party !== undefined ? (
        <Notice>
          These are {me.party}’s own. Other dealers’ are under Results, once they are published.
        </Notice>
      ) : (
        isSealed && !rows.length && <Notice>Submissions are sealed while the auction runs.</Notice>
      )}
      <div className="panel">
        <Filters names={['kind', 'bidder']}>
          <ChoiceFilter name="kind" label="Kind" choices={named(KINDS)} />
          {me.party === undefined && <ChoiceFilter name="bidder" label="Bidder" choices={auction.bidders} />}
        </Filters>
        <LongTable
          name="submissions"
          label="Standing submissions"
          rows={rows}
          empty="There is no standing submission for you to see."
          columns={[
            ['Event', ({ event }) => <EventLink number={event} />, 'figure'],
            ['Received', ({ at }) => <Time value={at} zone={zone} to="millisecond" />],
            auction.attempts.length > 1 && ['Attempt', ({ attempt }) => attempt, 'figure'],
            ['Bidder', ({ bidder }) => bidder, 'prose'],
            ...submissionColumns(
              currency,
              auction.books.some(({ bucket }) => bucketName(bucket)),
            ),
          ]}
        />
      </div>
    </>
  );
}
