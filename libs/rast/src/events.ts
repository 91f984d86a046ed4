import type { Tagged } from '@gavel/auction';
import type { Day, Instant } from '@gavel/calendar';
import type { Amount, Currency, Price, Rate } from '@gavel/money';
import type { Fault } from '@gavel/refusal';
import type { RastCommand, RastCommandData, RastCommandType } from './commands';
import type { Side } from './contract';

/** The event that records each accepted command. These names are a storage contract. */
export const RAST_RECORDED_AS = {
  GiveBuyerNotice: 'BuyerNoticeGiven',
  GiveSellerNotice: 'SellerNoticeGiven',
  AmendNotice: 'NoticeAmended',
  CorrectDescription: 'DescriptionCorrected',
  NotifyAssetPackage: 'AssetPackageNotified',
  ConfirmAbleToTakeDelivery: 'AbilityToTakeDeliveryConfirmed',
  RecordDelivery: 'DeliveryRecorded',
  RecordPayment: 'PaymentRecorded',
  StartBuyIn: 'BuyInStarted',
  NotifyBuyInPrice: 'BuyInPriceNotified',
  DeclareUndeliverable: 'UndeliverableDeclared',
  RecordValuation: 'ValuationRecorded',
  RecordLoanQuotations: 'LoanQuotationsRecorded',
  ApplyRelatedPrice: 'RelatedPriceApplied',
  DesignateForLoan: 'LoanDesigneeNamed',
  DesignateAffiliate: 'AffiliateDesigneeNamed',
  ConsentToDesignee: 'DesigneeConsentedTo',
  RevokeDesignation: 'DesignationRevoked',
  NotifyFailedDelivery: 'FailedDeliveryNotified',
  ReverseEntry: 'EntryReversed',
} as const satisfies Record<RastCommandType, string>;

/** An obligation in a notice, as the Final List and the rates resolved it. */
export interface SpecifiedLine {
  identifier: string;
  kind: 'bond' | 'loan';
  currency: Currency;
  description: string | null;
  faceAmount: Amount | null;
  /** The Outstanding Amount, and its equivalent in the Settlement Currency. */
  amount: Amount;
  value: Amount;
  /** The rate that was applied, if any. */
  rate: { currency: Currency; per: Currency; rate: Rate } | null;
  /** In the Revolver's base currency. */
  revolver: { drawn: Amount; deemedCommitment: Amount } | null;
}

/** What an entry takes from one specified line. */
export interface Part {
  line: string;
  amount: Amount;
  value: Amount;
}

/** The end of part of the RAST: how much of the notional it used up, and who then owes what. */
export interface Settlement {
  parts: Part[];
  notional: Amount;
  payer: Side;
  cash: Amount;
  dueDate: Day;
  working: string;
}

/** What a rule adds to the command's data. */
export interface Worked {
  GiveBuyerNotice: { lines: SpecifiedLine[] };
  GiveSellerNotice: { lines: SpecifiedLine[] };
  AmendNotice: { lines: SpecifiedLine[]; replaced: Part[] };
  RecordDelivery: { settlement: Settlement; excessAmount: Amount };
  RecordPayment: { applied: { entry: number; amount: Amount }[] };
  StartBuyIn: { lastDay: Day; trigger: string };
  NotifyBuyInPrice: { settlement: Settlement };
  DeclareUndeliverable: { parts: Part[] };
  RecordValuation: { settlement: Settlement };
  RecordLoanQuotations: { settlement: Settlement; finalPrice: Price };
  ApplyRelatedPrice: { settlement: Settlement };
  DesignateForLoan: { revised: boolean };
  DesignateAffiliate: { consentNeeded: boolean };
}

/** What other RASTs showed when the entry was made. */
export interface FromRelated {
  RecordLoanQuotations: { relevantSellerOf: string };
  ApplyRelatedPrice: { finalPrice: Price; relatedAmount: Amount };
}

/** How far each other stream had been read, so that a verifier can make the same decision again. */
export interface Basis {
  auction: number;
  related?: Record<string, number>;
}

export type Additions<Map, Type> = Type extends keyof Map ? Map[Type] : unknown;

export type Recorded<Type extends RastCommandType> = RastCommandData[Type] &
  Additions<FromRelated, Type> &
  Additions<Worked, Type> & { receivedAt: Instant; effectiveDate: Day; basis: Basis };

export type EntryData = { [Type in RastCommandType as (typeof RAST_RECORDED_AS)[Type]]: Recorded<Type> };
export type EntryEvent = Tagged<EntryData>;
export type RastEvent =
  EntryEvent | { type: 'EntryRefused'; data: { command: RastCommand; fault: Fault; basis: Basis } };

const COMMAND_OF = new Map<string, string>(
  Object.entries(RAST_RECORDED_AS).map(([command, event]) => [event, command]),
);

export function rastCommandOf(event: RastEvent): RastCommand {
  return event.type === 'EntryRefused'
    ? event.data.command
    : ({ type: COMMAND_OF.get(event.type), data: event.data } as RastCommand);
}
