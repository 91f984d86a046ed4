import { CALENDAR_NAMES, dayField, timeOfDayField, timeZoneField } from '@gavel/calendar';
import { currencyField, decimalField, positiveField } from '@gavel/money';
import { nameField, quoted } from '@gavel/refusal';
import * as v from 'valibot';
import { BIDDER_LETTER_DEADLINES } from './terms';

/** Readers that keep numbers exact hand every number over as a string. */
function count(least: number, most: number): v.GenericSchema<unknown, number> {
  const inRange = (value: unknown): boolean =>
    (typeof value === 'number' || typeof value === 'string') &&
    /^\d+$/.test(String(value)) &&
    Number(value) >= least &&
    Number(value) <= most;
  return v.pipe(
    v.custom(inRange, ({ input }) => `must be a whole number from ${least} to ${most}, not ${quoted(input)}`),
    v.transform(Number),
  );
}

function list<T>(item: v.GenericSchema<unknown, T>, most: number): v.GenericSchema<unknown, T[]> {
  return v.pipe(v.array(item), v.maxLength(most));
}

const days = count(1, 250);
const period = v.strictObject({ opens: timeOfDayField, closes: timeOfDayField });
const definitions = v.picklist(['2003', '2014']);

export const calendarFields = v.strictObject({
  name: nameField,
  firstYear: count(1900, 2999),
  lastYear: count(1900, 2999),
  holidays: list(dayField, 5000),
});

export const CLEARING_FIELDS = {
  currency: currencyField,
  capAmount: decimalField,
  initialMarketQuotationAmount: positiveField,
  maximumBidOfferSpread: positiveField,
  minimumInitialMarketSubmissions: count(1, 200),
  pricingIncrement: positiveField,
  quotationAmountIncrement: positiveField,
  rastNotionalIncrement: positiveField,
  roundingAmount: positiveField,
};

export const IDENTITY_FIELDS = { referenceEntity: nameField, auctionDate: dayField, relevantCity: nameField };

export const OTHER_FIELDS = {
  tier: v.nullable(nameField),
  publicationDate: dayField,
  resolutionRequestDate: v.nullable(dayField),
  settlementFloorDate: v.nullable(dayField),
  creditEvent: v.nullable(nameField),
  timeZone: timeZoneField,
  region: v.picklist(['americas', 'other']),
  calendar: v.lazy((value) => (typeof value === 'string' ? v.picklist(CALENDAR_NAMES) : calendarFields)),
  extraHolidays: list(dayField, 500),
  deliverableObligationTerms: list(
    v.strictObject({
      definitions,
      category: nameField,
      characteristics: v.pipe(list(nameField, 30), v.sortItems()),
      referenceObligation: v.nullish(nameField, null),
    }),
    20,
  ),
  buckets: list(
    v.strictObject({
      name: nameField,
      from: dayField,
      to: v.nullable(dayField),
      auctioned: v.boolean(),
      initialMarketQuotationAmount: v.optional(positiveField),
      maximumBidOfferSpread: v.optional(positiveField),
    }),
    12,
  ),
  initialBiddingPeriod: period,
  initialPublicationTime: timeOfDayField,
  subsequentBiddingPeriod: period,
  subsequentPublicationTime: timeOfDayField,
  settlementBusinessDays: days,
  bidderLetterDeadline: v.picklist(BIDDER_LETTER_DEADLINES),
  bidderAdmission: v.boolean(),
  auctionAffiliates: v.boolean(),
  earlyVoteDeadline: v.picklist(['initial-period-close', 'subsequent-period-open']),
  adjustmentPayee: nameField,
  successorClause: v.boolean(),
  revolvers: v.boolean(),
  definitions,
  finalNopsPeriod: v.strictObject({ count: days, unit: v.picklist(['business-days', 'calendar-days']) }),
  physicalSettlementPeriod: v.variant('by', [
    v.strictObject({ by: v.literal('rast-kind'), customerBuy: days, auction: days, customerSell: days }),
    v.strictObject({ by: v.literal('obligation'), bond: days, loan: days }),
  ]),
  physicalSettlementCountsFrom: v.picklist(['nops-date', 'final-nops-date', 'notice']),
  noticeCutOff: timeOfDayField,
  restructuringAgreement: v.boolean(),
  partialCashSettlement: v.boolean(),
  buyIn: v.picklist(['standard', 'extended']),
  buyInDays: v.strictObject({ afterSettlementDate: days, notice: days, period: days, betweenPeriods: days }),
};
