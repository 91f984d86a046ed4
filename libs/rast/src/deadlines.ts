import { addMilliseconds, cityClock, type Day, endOfCityDay, type Instant } from '@gavel/calendar';
import { type Amount, dec, grouped, plain } from '@gavel/money';
import { present } from '@gavel/refusal';
import { firstBuyInWindow, leftToBuyIn, unpricedBuyIn } from './buy-in';
import { VALUATION_DAYS } from './cash-settlement';
import { cite, type Contract, otherSide, type Side, sideOf } from './contract';
import {
  amendmentDeadline,
  businessDaysAfter,
  failedLoanDates,
  noticeCutOff,
  settlementDateWorking,
} from './dates';
import { designationDeadline, revocationDeadline } from './designations';
import type { Moment } from './moment';
import { type Line, openLines, type RastPosition, unspecified } from './position';
import { partsOf } from './rule';

export type DeadlineKind =
  | 'buyer-notice'
  | 'seller-notice'
  | 'amendment'
  | 'delivery'
  | 'payment'
  | 'buy-in'
  | 'buy-in-price'
  | 'valuation'
  | 'loan-quotations'
  | 'designation'
  | 'revocation';

export interface Deadline {
  /** The same for as long as the deadline is, whatever its date becomes. */
  id: string;
  kind: DeadlineKind;
  action: string;
  side: Side;
  party: string;
  /** Nothing is lost by letting it pass, so it is never overdue. */
  optional: boolean;
  dueDate: Day;
  /** The last instant that is in time, and the same on the Relevant City's clocks. */
  dueAt: Instant;
  dueInCity: string;
  /** The clause that made it, how its date was counted, and the RAST's entries behind it. */
  rule: string;
  working: string;
  entries: number[];
}

type Draft = Omit<Deadline, 'id' | 'party' | 'dueAt' | 'dueInCity' | 'optional'> & {
  key?: string | number;
  dueAt?: Instant;
  optional?: boolean;
};

/** Everything that either side must or may do, earliest first. `live` is false once nothing is left to deliver. */
export function deadlinesOf(
  contract: Contract,
  position: RastPosition,
  moment: Moment,
  live: boolean,
): Deadline[] {
  const drafts = [
    ...(live
      ? [
          ...noticeDeadlines(contract, position, moment),
          ...lineDeadlines(contract, position, moment),
          ...fallbackDeadlines(contract, position, moment),
        ]
      : []),
    ...paymentDeadlines(contract, position),
  ];
  const deadlines = drafts
    .map(({ key, optional = false, dueAt: timed, ...draft }): Deadline => {
      const dueAt = timed ?? addMilliseconds(endOfCityDay(draft.dueDate, contract.timeZone), -1);
      const id = [contract.id, draft.kind, key ?? []].flat().join('/');
      return {
        id,
        ...draft,
        party: contract[draft.side],
        optional,
        dueAt,
        dueInCity: cityClock(dueAt, contract.timeZone).slice(0, 16),
      };
    })
    .filter(({ optional, dueAt }) => !optional || !moment.reached(addMilliseconds(dueAt, 1)));
  return [...new Map(deadlines.map((each) => [each.id, each])).values()].sort((a, b) =>
    a.dueAt.localeCompare(b.dueAt),
  );
}

function noticeDeadlines(contract: Contract, position: RastPosition, moment: Moment): Draft[] {
  const left = unspecified(contract, position);
  if (left.isZero()) return [];
  const { nopsDate, finalNopsDate, determinationDate, currency, terms } = contract;
  const notice = (side: Side, dueDate: Day, action: string, counted: string): Draft => ({
    ...{ kind: `${side}-notice`, side, action, dueDate, rule: cite(contract, 'notice'), entries: [] },
    dueAt: noticeCutOff(contract, dueDate),
    working: `${counted} is ${dueDate}; a notice takes effect that day if received by ${terms.noticeCutOff}`,
  });
  const amount = `${currency} ${grouped(left)}`;
  if (!moment.after(nopsDate)) {
    const action = position.noticed.buyer
      ? `Specify the remaining ${amount}`
      : `Give the Notice of Physical Settlement for ${amount}`;
    return [
      {
        ...notice(
          'buyer',
          nopsDate,
          action,
          `The Business Day after the final price, of ${determinationDate},`,
        ),
        optional: Boolean(position.noticed.buyer),
      },
    ];
  }
  const { count, unit } = terms.finalNopsPeriod;
  const counted = `${count} ${unit === 'business-days' ? 'Business Day(s)' : 'calendar days, adjusted Following,'} after the NOPS Date, ${nopsDate},`;
  return moment.after(finalNopsDate)
    ? []
    : [notice('seller', finalNopsDate, `Specify ${amount}, or let it lapse`, counted)];
}

function lineDeadlines(contract: Contract, position: RastPosition, moment: Moment): Draft[] {
  const suspended = suspendedAmounts(contract, position, moment);
  return openLines(position).flatMap((line): Draft[] => {
    const shared = { key: line.id, entries: [line.entry] };
    if (line.undeliverableSince) {
      const dueDate = businessDaysAfter(contract, line.undeliverableSince, VALUATION_DAYS);
      const side = sideOf(contract, contract.calculationAgent) ?? 'seller';
      const working = `${VALUATION_DAYS} Business Days after it was declared undeliverable, on ${line.undeliverableSince}, is ${dueDate}`;
      return [
        {
          ...shared,
          kind: 'valuation',
          side,
          action: `Give the Final Price of ${sized(line)}`,
          dueDate,
          rule: cite(contract, 'cashSettlement'),
          working,
        },
      ];
    }
    const { date: dueDate, working } = settlementDateWorking(contract, position, line);
    const failed = failedLoanDates(contract, position, line);
    if (failed && moment.onOrAfter(failed.valuationDate) && !moment.after(failed.lastDay)) {
      const action = `As or with the Relevant Buyer, obtain quotations for ${sized(line)}`;
      const counted = `${working}; the loan failed five Business Days later, on ${failed.valuationDate}, and five more is ${failed.lastDay}`;
      return [
        {
          ...shared,
          kind: 'loan-quotations',
          side: 'buyer',
          action,
          dueDate: failed.lastDay,
          rule: `${cite(contract, 'cashSettlement')}(k)`,
          working: counted,
        },
      ];
    }
    const drafts = firstBuyInDeadline(contract, position, line, moment);
    const open = plain(dec(line.open).minus(suspended.get(line.id) ?? 0));
    if (open !== '0') {
      drafts.push({
        ...shared,
        kind: 'delivery',
        side: 'buyer',
        action: `Deliver ${sized({ ...line, open })}`,
        dueDate,
        rule: cite(contract, 'settlementDate'),
        working,
      });
    }
    if (line.specifiedBy === 'buyer') {
      const amendment = {
        kind: 'amendment',
        side: 'buyer',
        optional: true,
        action: 'Last time to amend the notice',
        entries: [],
      } as const;
      drafts.push({
        ...amendment,
        entries: [],
        dueDate,
        dueAt: amendmentDeadline(contract, position, line),
        rule: cite(contract, 'notice'),
        working: `11:00 on the Physical Settlement Date: ${working}`,
      });
    }
    for (const side of ['buyer', 'seller'] as const) {
      const window = designationDeadline(contract, position, line, side);
      if (!window || (!window.revised && side === line.specifiedBy)) continue;
      const action = `${window.revised ? 'Make a Revised Designation' : 'Name a designee'} for ${line.identifier}`;
      drafts.push({
        ...oneDay(contract, window.lastDay),
        ...shared,
        key: `${line.id}/${side}`,
        kind: 'designation',
        side,
        action,
      });
    }
    return drafts;
  });
}

/** How much of each line Buyer may not deliver, because its Buy-in Period is running. */
function suspendedAmounts(contract: Contract, position: RastPosition, moment: Moment): Map<string, Amount> {
  const parts = position.buyIns
    .filter(
      ({ open, firstDay, lastDay }) => open !== '0' && moment.onOrAfter(firstDay) && !moment.after(lastDay),
    )
    .flatMap(({ identifier, open }) =>
      partsOf(
        contract,
        openLines(position, identifier).filter((line) => !line.undeliverableSince),
        open,
      ),
    );
  return new Map(parts.map(({ line, amount }) => [line, amount]));
}

/** Isolux's first Buy-in Period ends on a fixed day. A Seller that lets it pass must wait for the next. */
function firstBuyInDeadline(contract: Contract, position: RastPosition, line: Line, moment: Moment): Draft[] {
  if (contract.terms.buyIn === 'standard' || unpricedBuyIn(position, line.identifier)) return [];
  const { from, lastDay, trigger } = firstBuyInWindow(contract, position, line);
  if (!lastDay || !moment.onOrAfter(from)) return [];
  return [
    {
      kind: 'buy-in',
      side: 'seller',
      optional: true,
      key: line.id,
      entries: [line.entry],
      action: `Last day of the first period in which to buy in ${sized(line)}`,
      dueDate: lastDay,
      rule: cite(contract, 'buyIn'),
      working: `The period runs from ${from}, because ${trigger}, to two Business Days after the Physical Settlement Date`,
    },
  ];
}

function fallbackDeadlines(contract: Contract, position: RastPosition, moment: Moment): Draft[] {
  const lineOf = (identifier: string): Line =>
    present(
      position.lines.find((line) => line.identifier === identifier),
      'the obligation of a buy-in',
    );
  const buyIns = position.buyIns
    .map((buyIn) => ({ ...buyIn, open: plain(leftToBuyIn(position, buyIn)) }))
    .filter(({ open, lastDay }) => open !== '0' && !moment.after(lastDay))
    .map(({ entry, identifier, open, firstDay, lastDay }): Draft => ({
      ...{
        kind: 'buy-in-price',
        side: 'seller',
        key: entry,
        entries: [entry],
        dueDate: lastDay,
        rule: cite(contract, 'buyIn'),
      },
      action: `Obtain Buy-in Offers for ${sized({ ...lineOf(identifier), open })}`,
      working: `The Buy-in Period runs from ${firstDay} to ${lastDay}`,
    }));
  const revocations = position.designations
    .filter(({ loan, endedOn }) => loan && !endedOn)
    .map((designation): Draft => ({
      ...oneDay(contract, revocationDeadline(contract, designation)),
      ...{
        kind: 'revocation',
        side: otherSide(designation.side),
        key: designation.entry,
        entries: [designation.entry],
      },
      action: 'Last time to revoke the designation',
    }));
  return [...buyIns, ...revocations];
}

/** The clause under which each kind of cash is owed, and when. */
export const DUE_UNDER = {
  'physical-settlement': ['settlementAmount', 'on delivery'],
  'buy-in': ['buyIn', 'three Business Days after the notice of the Buy-in Price'],
  'cash-settlement': ['cashSettlement', 'three Business Days after the Final Price'],
} as const;

function paymentDeadlines(contract: Contract, { dues }: RastPosition): Draft[] {
  return dues
    .filter(({ unpaid }) => unpaid !== '0')
    .map(({ entry, kind, payer, unpaid, dueDate, working }) => ({
      ...{
        kind: 'payment',
        side: payer,
        key: entry,
        entries: [entry],
        dueDate,
        rule: cite(contract, DUE_UNDER[kind][0]),
      },
      action: `Pay ${contract.currency} ${grouped(unpaid)}`,
      working: `${working}, due ${DUE_UNDER[kind][1]}`,
    }));
}

function oneDay(
  contract: Contract,
  dueDate: Day,
): Pick<Draft, 'optional' | 'dueDate' | 'dueAt' | 'rule' | 'working'> {
  const working = `One Business Day after the notice that it answers is ${dueDate}`;
  return {
    optional: true,
    dueDate,
    dueAt: noticeCutOff(contract, dueDate),
    rule: cite(contract, 'designation'),
    working,
  };
}

function sized({ currency, open, identifier }: Line): string {
  return `${currency} ${grouped(open)} of ${identifier}`;
}
