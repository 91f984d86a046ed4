import {
  type Accepted,
  attemptsOf,
  type BidderLetter,
  type Book,
  type CreditEvent,
  entriesOf,
  type Entry,
  isPending,
  type Matter,
  type SubmissionKind,
  voteDeadline,
} from '@gavel/auction';
import type { Instant } from '@gavel/calendar';
import type { Actor } from '@gavel/evidence';
import { maySee } from './event-view';
import { type PublicAuction, publicAuction } from './public-view';

/** The standing submissions in one bucket of one attempt, as far as the reader may see them. */
export interface VisibleBook {
  attempt: number;
  bucket: string;
  initialMarkets: Entry<'initialMarkets'>[];
  dealerRequests: Entry<'dealerRequests'>[];
  customerRequests: Entry<'customerRequests'>[];
  limitOrders: Entry<'limitOrders'>[];
  customerOrders: Entry<'customerOrders'>[];
}

export interface MatterView extends Matter {
  deadline: Instant | null;
}

/** The public record, and whatever else this reader may see. */
export interface AuctionView extends PublicAuction {
  letters: BidderLetter[];
  affiliates: CreditEvent['affiliates'];
  matters: MatterView[];
  polls: Accepted<'SubmitPollRate'>[];
  books: VisibleBook[];
}

/** `present` is the auction as it stands now. It decides what is still sealed when `state` is an earlier point. */
export function auctionView(reader: Actor, state: CreditEvent, asOf: Instant, present = state): AuctionView {
  const visible = ({ bidder }: { bidder: string }): boolean =>
    maySee(reader, { kind: 'sealed', bidder }, present);
  const entries = <Kind extends SubmissionKind>(book: Book, kind: Kind): Entry<Kind>[] =>
    entriesOf(book, kind).filter(({ data }) => visible(data));
  return {
    ...publicAuction(state, asOf),
    letters: state.letters.filter(({ institution }) => (reader.party ?? institution) === institution),
    affiliates: state.affiliates,
    matters: state.matters.map((matter) => ({
      ...matter,
      ballots: matter.status === 'voting' ? matter.ballots.filter(visible) : matter.ballots,
      deadline: isPending(matter) ? voteDeadline(state, matter) : null,
    })),
    polls: state.attempt.fixing.polls.filter(visible),
    books: attemptsOf(state).flatMap(({ number, books }) =>
      books.map((book) => ({
        attempt: number,
        bucket: book.bucket,
        initialMarkets: entries(book, 'initialMarkets'),
        dealerRequests: entries(book, 'dealerRequests'),
        customerRequests: entries(book, 'customerRequests'),
        limitOrders: entries(book, 'limitOrders'),
        customerOrders: entries(book, 'customerOrders'),
      })),
    ),
  };
}
