import {
  addBusinessDays,
  cityDay,
  cityInstant,
  type Day,
  type Instant,
  isBusinessDay,
} from '@gavel/calendar';
import { present } from '@gavel/refusal';
import type { Contract } from './contract';
import { type Line, noticedLines, type RastPosition } from './position';

/** In Business Days after the Physical Settlement Date. */
export const LOAN_FAILS_AFTER = 5;
export const ALTERNATIVE_PROCEDURE_AFTER = 10;

export function businessDaysAfter({ terms }: Contract, day: Day, count: number): Day {
  return addBusinessDays(terms.calendar, day, count);
}

/** The last instant at which a notice can take effect on `day`. */
export function noticeCutOff({ terms }: Contract, day: Day): Instant {
  return cityInstant(day, terms.noticeCutOff, terms.timeZone);
}

export function effectiveDate(contract: Contract, receivedAt: Instant): Day {
  const day = cityDay(receivedAt, contract.timeZone);
  const sameDay = isBusinessDay(contract.terms.calendar, day) && receivedAt <= noticeCutOff(contract, day);
  return sameDay ? day : businessDaysAfter(contract, day, 1);
}

const PERIOD_OF_KIND = {
  auction: 'auction',
  'customer-buy': 'customerBuy',
  'customer-sell': 'customerSell',
} as const;

/** The last day of the longest period that applies to any obligation in the notices, and how it was counted. */
export function settlementDateWorking(
  contract: Contract,
  position: RastPosition,
  line: Line,
): { date: Day; working: string } {
  const { physicalSettlementPeriod: period, physicalSettlementCountsFrom: countsFrom } = contract.terms;
  const kinds = new Set([line, ...noticedLines(position)].map(({ kind }) => kind));
  const days =
    period.by === 'rast-kind'
      ? period[PERIOD_OF_KIND[contract.kind]]
      : Math.max(...[...kinds].map((kind) => period[kind]));
  const [name, from] = (
    {
      'nops-date': ['the NOPS Date', contract.nopsDate],
      'final-nops-date': ['the Final NOPS Date', contract.finalNopsDate],
      notice: [
        'the day the notice took effect',
        present(position.noticed[line.specifiedBy], 'the notice of a line'),
      ],
    } as const
  )[countsFrom];
  const date = businessDaysAfter(contract, from, days);
  return { date, working: `${days} Business Days after ${name}, ${from}, is ${date}` };
}

export function settlementDate(contract: Contract, position: RastPosition, line: Line): Day {
  return settlementDateWorking(contract, position, line).date;
}

export function amendmentDeadline(contract: Contract, position: RastPosition, line: Line): Instant {
  return cityInstant(settlementDate(contract, position, line), '11:00', contract.timeZone);
}

/** When an undelivered loan becomes a Failed Loan CDS Transaction, and the last day for its quotations. Null if it never does. */
export function failedLoanDates(
  contract: Contract,
  position: RastPosition,
  line: Line,
): { valuationDate: Day; lastDay: Day } | null {
  if (
    line.kind !== 'loan' ||
    line.assetPackage !== null ||
    line.undeliverableSince ||
    !contract.terms.partialCashSettlement
  )
    return null;
  const from = settlementDate(contract, position, line);
  return {
    valuationDate: businessDaysAfter(contract, from, LOAN_FAILS_AFTER),
    lastDay: businessDaysAfter(contract, from, ALTERNATIVE_PROCEDURE_AFTER),
  };
}

/** Whether the line is a failed loan whose quotations can be taken on `day`. */
export function isBeingQuoted(contract: Contract, position: RastPosition, line: Line, day: Day): boolean {
  const dates = failedLoanDates(contract, position, line);
  return dates !== null && day >= dates.valuationDate && day <= dates.lastDay;
}
