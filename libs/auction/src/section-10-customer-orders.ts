import { limitOrderFault, sideAgainst } from '@gavel/clearing';
import { quoted, refuse } from '@gavel/refusal';
import {
  AT_ONCE,
  bookFor,
  checkInstruction,
  freshOrderId,
  receiptTime,
  refuseIf,
  requireOpen,
  requireRoom,
  type Rule,
  type Step,
} from './rule';
import { unlessSame } from './section-04-requests';
import { type Book, type CreditEvent, entriesOf, entryOf, inCity, openBooks } from './state';

const section = '10';

export const recordCustomerOrder: Rule<'RecordCustomerOrder'> = (state, data, now) => {
  const book = bookFor(state, data);
  const receivedAt = receiptTime(data.receivedAt, now);
  const [first] = book.publications;
  const latest = book.publications.at(-1);
  if (latest?.openInterest.side !== 'none') requireOpen(book, section);
  if (!first || !latest || receivedAt < first.at) {
    refuse(
      'outside-period',
      'customers can send orders only once the Initial Bidding Information is published',
      { section },
    );
  }
  checkInstruction(state, data, section);
  const orderId =
    data.orderId ?? freshOrderId(book, 'customerOrders', data.bidder, `customer-order-${state.version + 1}`);
  requireUnused(book, data.bidder, orderId);

  if (data.decision === 'accepted') {
    refuseIf(limitOrderFault(state.terms, data, latest.openInterest, section));
    requireRoom(book, 'customerOrders', data.bidder, orderId);
    // Unlike a bidding period, this window includes its last instant.
    const { customerOrderDeadline, subsequentBiddingClosesAt, held } = state.attempt;
    const passed = receivedAt > customerOrderDeadline || now > subsequentBiddingClosesAt;
    if (passed && (!held || held === 'final-publication')) {
      refuse('deadline-passed', `customers' orders were due by ${inCity(state, customerOrderDeadline)}`, {
        section,
      });
    }
  }
  const standing = entryOf(book, 'customerOrders', data.bidder, orderId)?.data;
  return unlessSame(standing, { ...data, bucket: book.bucket, receivedAt, orderId });
};

/** The id of the dealer's order that takes a customer's order into account, if one does. */
export function orderCarrying(book: Book, bidder: string, customerOrderId: string): string | undefined {
  return book.limitOrders
    .get(bidder)
    ?.findKey(({ data }) => data.customerOrderIds?.includes(customerOrderId) ?? false);
}

export function requireUnused(book: Book, bidder: string, customerOrderId: string): void {
  const carrier = orderCarrying(book, bidder, customerOrderId);
  if (carrier !== undefined) {
    refuse(
      'customer-order-mismatch',
      `limit order ${quoted(carrier)} carries this order; replace or withdraw that first`,
      { section },
    );
  }
}

/** A correction can turn the Open Interest round, or to zero. Orders left on the wrong side lapse. */
export function lapseSteps(state: CreditEvent): Step[] {
  if (state.phase !== 'awaiting-subsequent-bidding') return [];
  return openBooks(state).flatMap((book) => {
    const latest = book.publications.at(-1);
    if (!latest?.corrected) return [];
    const { side } = latest.openInterest;
    const stranded = entriesOf(book, 'customerOrders').find(
      ({ data }) => side === 'none' || data.side !== sideAgainst(side),
    );
    if (!stranded) return [];
    const data = { bucket: book.bucket, bidder: stranded.data.bidder, orderId: stranded.data.orderId };
    return [{ at: AT_ONCE, take: () => ({ type: 'CustomerOrderLapsed', data }) }];
  });
}
