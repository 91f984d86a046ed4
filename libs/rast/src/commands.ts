import type { CurrencyRate, Tagged } from '@gavel/auction';
import type { Day, Instant } from '@gavel/calendar';
import type { Amount, Currency, Price } from '@gavel/money';
import type { Side } from './contract';

export const CHANNELS = ['gavel', 'telephone', 'email', 'fax', 'letter', 'other'] as const;

/** What every command has. */
export interface Given {
  side: Side;
  /** When the notice reached the other party, or the delivery or payment was made. Default: now. */
  receivedAt?: Instant;
  channel?: (typeof CHANNELS)[number];
}

export interface RevisedRate extends CurrencyRate {
  source: string;
}

/** One drawing under a Revolver. The Deemed Commitment is in the Revolver's base currency. */
export interface Drawing {
  currency: Currency;
  amount: Amount;
  deemedCommitment: Amount;
}

interface Described {
  identifier: string;
  description?: string;
  faceAmount?: Amount;
  drawing?: Drawing;
}

export interface Specification extends Described {
  /** The Outstanding Amount, in the obligation's currency. A Revolver's follows from its drawing. */
  amount?: Amount;
}

export interface Replacement extends Described {
  replaces: string;
  /** In the currency of the obligation replaced. */
  replacedAmount: Amount;
}

export interface BuyInOffer {
  dealer: string;
  price: Price;
  amount: Amount;
  /** Default: the day of the notice. */
  obtainedOn?: Day;
}

export interface LoanQuotation {
  dealer: string;
  /** The RAST whose Seller this dealer is, or stands in for. A customer need not be named. */
  sellerOf?: string;
  /** Left out by a dealer that was asked and gave no firm quotation. */
  price?: Price;
  amount?: Amount;
}

export const CASH_SETTLEMENT_GROUNDS = [
  'impossibility',
  'illegality',
  'consent-required-loan',
  'assignable-loan',
  'participation',
] as const;

/** An amount of one specified obligation, in its own currency. */
interface Portion {
  identifier: string;
  amount: Amount;
}

interface OwnData {
  GiveBuyerNotice: {
    obligations: Specification[];
    excess?: boolean;
    subjectToRestructuringAgreement?: boolean;
  };
  GiveSellerNotice: { obligations: Specification[]; rates?: RevisedRate[]; ableToTakeDelivery?: boolean };
  AmendNotice: {
    replacements?: Replacement[];
    additions?: Specification[];
    rates?: RevisedRate[];
    excess?: boolean;
    subjectToRestructuringAgreement?: boolean;
  };
  CorrectDescription: { identifier: string; description: string };
  NotifyAssetPackage: { identifier: string; description: string };
  ConfirmAbleToTakeDelivery: object;

  RecordDelivery: Portion & { designation?: number; reference?: string };
  RecordPayment: { payer: Side; amount: Amount; reference?: string };

  StartBuyIn: Portion & { buyInDate: Day };
  NotifyBuyInPrice: { identifier: string; offers: BuyInOffer[]; brokerage?: Amount };
  DeclareUndeliverable: Portion & { ground: (typeof CASH_SETTLEMENT_GROUNDS)[number]; reason: string };
  RecordValuation: { identifier: string; finalPrice: Price; source: string };
  RecordLoanQuotations: {
    identifier: string;
    quotations: LoanQuotation[];
    minimumTransferAmount?: Amount;
    /** The Relevant Seller was told the highest quotation and would not better it. */
    relevantSellerDeclined: boolean;
    /** The quoting dealer to whom the Relevant Buyer has bound itself to sell. */
    soldTo: string;
  };
  ApplyRelatedPrice: { identifier: string; fromRastId: string };

  /** `designee` is a name or an agreed identifier. */
  DesignateForLoan: Portion & { designee: string; relatedRastId?: string };
  DesignateAffiliate: { designee: string; thirdPartyBecause?: string; indemnityNeeded?: boolean };
  ConsentToDesignee: { designation: number };
  RevokeDesignation: { designation: number };
  NotifyFailedDelivery: { designation: number };

  ReverseEntry: { entry: number; reason: string };
}

export type RastCommandData = { [Type in keyof OwnData]: OwnData[Type] & Given };
export type RastCommandType = keyof OwnData;
export type RastCommand = Tagged<RastCommandData>;

/** The side that may give each. The rules narrow `either` where it depends on the RAST. */
export const GIVEN_BY: Record<RastCommandType, Side | 'either'> = {
  GiveBuyerNotice: 'buyer',
  GiveSellerNotice: 'seller',
  AmendNotice: 'buyer',
  CorrectDescription: 'buyer',
  NotifyAssetPackage: 'buyer',
  ConfirmAbleToTakeDelivery: 'seller',
  RecordDelivery: 'either',
  RecordPayment: 'either',
  StartBuyIn: 'seller',
  NotifyBuyInPrice: 'seller',
  DeclareUndeliverable: 'either',
  RecordValuation: 'either',
  RecordLoanQuotations: 'buyer',
  ApplyRelatedPrice: 'either',
  DesignateForLoan: 'either',
  DesignateAffiliate: 'either',
  ConsentToDesignee: 'either',
  RevokeDesignation: 'either',
  NotifyFailedDelivery: 'buyer',
  ReverseEntry: 'either',
};
