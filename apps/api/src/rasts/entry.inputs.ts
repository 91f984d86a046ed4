import { CASH_SETTLEMENT_GROUNDS, CHANNELS, MAX_ENTRIES, type Side } from '@gavel/rast';
import { SourceRateInput } from '../auctions/administration.inputs';
import {
  IsCount,
  IsCurrency,
  IsDay,
  IsDecimal,
  IsFlag,
  IsInstant,
  IsName,
  IsNested,
  IsOneOf,
  IsPositive,
  IsText,
} from '../http/fields';

const optional = true;
const list = 50;
const SIDES = ['buyer', 'seller'];
const IsEntry = (options?: { optional: true }): PropertyDecorator =>
  IsCount(1, MAX_ENTRIES * 1000, { ...options, description: 'An entry’s number' });

class SideInput {
  @IsOneOf(SIDES, {
    optional,
    description: 'Default: the credential’s own. A dealer may name its customer’s',
  })
  side?: Side;
}

export class GivenInput extends SideInput {
  @IsInstant({ optional, description: 'When it reached the other party, or was done. Default: now' })
  receivedAt?: string;
  @IsOneOf(CHANNELS, { optional }) channel?: (typeof CHANNELS)[number];
}

class DrawingInput {
  @IsCurrency() currency!: string;
  @IsPositive() amount!: string;
  @IsPositive({ description: 'In the Revolver’s base currency' }) deemedCommitment!: string;
}

class DescribedInput {
  @IsName() identifier!: string;
  @IsText({ optional }) description?: string;
  @IsPositive({ optional }) faceAmount?: string;
  @IsNested(DrawingInput, { optional, description: 'For a Revolver' }) drawing?: DrawingInput;
}

class SpecificationInput extends DescribedInput {
  @IsPositive({ optional, description: 'In the obligation’s currency. Required, except for a Revolver' })
  amount?: string;
}

class ReplacementInput extends DescribedInput {
  @IsName() replaces!: string;
  @IsPositive({ description: 'In the currency of the obligation replaced' }) replacedAmount!: string;
}

class BuyersInput extends GivenInput {
  @IsFlag({ optional, description: 'The obligations come to more than the notional on purpose' })
  excess?: boolean;
  @IsFlag({ optional }) subjectToRestructuringAgreement?: boolean;
}

export class BuyerNoticeInput extends BuyersInput {
  @IsNested(SpecificationInput, { list, notEmpty: true }) obligations!: SpecificationInput[];
}

export class SellerNoticeInput extends GivenInput {
  @IsNested(SpecificationInput, { list, notEmpty: true }) obligations!: SpecificationInput[];
  @IsNested(SourceRateInput, { optional, list, description: 'Revised Currency Rates' })
  rates?: SourceRateInput[];
  @IsFlag({ optional, description: 'Despite the Restructuring Agreement' }) ableToTakeDelivery?: boolean;
}

export class AmendmentInput extends BuyersInput {
  @IsNested(ReplacementInput, { optional, list }) replacements?: ReplacementInput[];
  @IsNested(SpecificationInput, { optional, list, description: 'Until the NOPS Date only' })
  additions?: SpecificationInput[];
  @IsNested(SourceRateInput, { optional, list, description: 'Revised Currency Rates' })
  rates?: SourceRateInput[];
}

class IdentifiedInput extends GivenInput {
  @IsName() identifier!: string;
}

class PortionInput extends IdentifiedInput {
  @IsPositive({ description: 'In the obligation’s currency' }) amount!: string;
}

export class ObligationDescriptionInput extends IdentifiedInput {
  @IsText() description!: string;
}

export class DeliveryInput extends PortionInput {
  @IsEntry({ optional }) designation?: number;
  @IsName({ optional, description: 'Taken once, so both sides can send it' }) reference?: string;
}

export class PaymentInput extends GivenInput {
  @IsOneOf(SIDES) payer!: Side;
  @IsPositive() amount!: string;
  @IsName({ optional, description: 'Taken once, so both sides can send it' }) reference?: string;
}

export class BuyInInput extends PortionInput {
  @IsDay() buyInDate!: string;
}

class OfferInput {
  @IsName() dealer!: string;
  @IsDecimal() price!: string;
  @IsPositive() amount!: string;
  @IsDay({ optional }) obtainedOn?: string;
}

export class BuyInPriceInput extends IdentifiedInput {
  @IsNested(OfferInput, { list, notEmpty: true }) offers!: OfferInput[];
  @IsDecimal({ optional }) brokerage?: string;
}

export class UndeliverableInput extends PortionInput {
  @IsOneOf(CASH_SETTLEMENT_GROUNDS) ground!: (typeof CASH_SETTLEMENT_GROUNDS)[number];
  @IsText() reason!: string;
}

export class ValuationInput extends IdentifiedInput {
  @IsDecimal() finalPrice!: string;
  @IsText() source!: string;
}

class QuotationInput {
  @IsName() dealer!: string;
  @IsName({ optional, description: 'The RAST whose Seller this is, or stands in for' }) sellerOf?: string;
  @IsDecimal({ optional, description: 'Left out if the dealer gave none' }) price?: string;
  @IsPositive({ optional }) amount?: string;
}

export class LoanQuotationsInput extends IdentifiedInput {
  @IsNested(QuotationInput, { list }) quotations!: QuotationInput[];
  @IsPositive({ optional }) minimumTransferAmount?: string;
  @IsFlag({ description: 'It was told the highest quotation and would not better it' })
  relevantSellerDeclined!: boolean;
  @IsName({ description: 'The quoting dealer to whom the loan has been sold' }) soldTo!: string;
}

export class RelatedPriceInput extends IdentifiedInput {
  @IsName() fromRastId!: string;
}

export class LoanDesigneeInput extends PortionInput {
  @IsName({ description: 'A name, or for a customer an agreed identifier' }) designee!: string;
  @IsName({ optional, description: 'The RAST under which the dealer receives or passes on the loan' })
  relatedRastId?: string;
}

export class AffiliateDesigneeInput extends GivenInput {
  @IsName() designee!: string;
  @IsText({ optional, description: 'For a third party: why it is impossible or illegal to act oneself' })
  thirdPartyBecause?: string;
  @IsFlag({ optional, description: 'The designee would cause the other side a tax, loss or cost' })
  indemnityNeeded?: boolean;
}

export class DesignationInput extends GivenInput {
  @IsEntry() designation!: number;
}

export class ReversalInput extends SideInput {
  @IsEntry() entry!: number;
  @IsText() reason!: string;
}
