import { MAX_BIDDERS, type Phase, PHASES } from '@gavel/auction';
import { ApiProperty } from '@nestjs/swagger';
import { Allow } from 'class-validator';
import {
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
  IsTimeOfDay,
  PagingInput,
} from '../http/fields';

const optional = true;
const MAX_OBLIGATIONS = 2000;

export class AuctionFilterInput extends PagingInput {
  @IsOneOf(PHASES, { optional }) phase?: Phase;
}

export class ScheduleInput {
  // Terms have one reader, shared with files and the command line.
  @Allow()
  @ApiProperty({
    oneOf: [{ type: 'string' }, { type: 'object', additionalProperties: true }],
    description: 'A built-in name, or a terms object. With `basedOn`, the object changes built-in terms',
    example: 'liberty-2026',
  })
  terms: unknown;
  @IsDay({ optional, description: 'Moves the terms’ whole timetable to this day' }) auctionDate?: string;
  @IsName({ list: MAX_BIDDERS }) bidders!: string[];
  @IsName({ optional }) name?: string;
  @IsFlag({ optional, description: 'Labels the auction as made up' }) madeUp?: boolean;
}

export class ReasonInput {
  @IsText() reason!: string;
}

export class BidderListInput extends ReasonInput {
  @IsName({ optional, list: MAX_BIDDERS }) add: string[] = [];
  @IsName({ optional, list: MAX_BIDDERS }) remove: string[] = [];
}

export class InstitutionInput {
  @IsName() institution!: string;
}

export class BidderLetterInput extends InstitutionInput {
  @IsInstant({ optional, description: 'Default: now' }) receivedAt?: string;
}

export class ResolutionInput extends InstitutionInput {
  @IsFlag() approved!: boolean;
}

export class ObligationInput {
  @IsName() identifier!: string;
  @IsOneOf(['ISIN', 'CUSIP', 'other'], { optional }) scheme?: 'ISIN' | 'CUSIP' | 'other';
  @IsOneOf(['bond', 'loan']) kind!: 'bond' | 'loan';
  @IsCurrency() currency!: string;
  @IsName({ optional, list: 12, description: 'Where it is deliverable. Default: every bucket' })
  buckets?: string[];
  @IsCurrency({ optional, list: 20, description: 'Marks a Revolver' }) drawingCurrencies?: string[];
  @IsText({ optional }) description?: string;
  @IsName({ optional }) obligor?: string;
  @IsDay({ optional }) maturity?: string;
  @IsDecimal({ optional }) coupon?: string;
}

export class FinalListInput {
  @IsNested(ObligationInput, { list: MAX_OBLIGATIONS }) obligations!: ObligationInput[];
}

export class RemovalInput extends ReasonInput {
  @IsName() identifier!: string;
}

export class DescriptionInput {
  @IsText() description!: string;
}

export class RedemptionInput extends DescriptionInput {
  @IsDay() date!: string;
}

export class RateInput {
  @IsCurrency() currency!: string;
  @IsCurrency() per!: string;
  @IsPositive({ description: 'Units of `currency` for one unit of `per`' }) rate!: string;
}

export class SourceRateInput extends RateInput {
  @IsName() source!: string;
}

export class PeriodChangeInput extends ReasonInput {
  @IsOneOf(['initial', 'subsequent', 'currency-poll']) period!: 'initial' | 'subsequent' | 'currency-poll';
  @IsInstant({ optional, description: 'Given for a postponement, left out for an extension' })
  opensAt?: string;
  @IsInstant() closesAt!: string;
  @IsInstant({ optional, description: 'Without it, the publication waits to be released' })
  publishBy?: string;
}

export class DailyPeriodInput {
  @IsTimeOfDay() opens!: string;
  @IsTimeOfDay() closes!: string;
}

export class RescheduleInput extends ReasonInput {
  @IsDay() date!: string;
  @IsDay({ optional, description: 'Only after a combination of delays' }) currencyFixingDate?: string;
  @IsNested(DailyPeriodInput, { optional }) initialBiddingPeriod?: DailyPeriodInput;
  @IsTimeOfDay({ optional }) initialPublicationTime?: string;
  @IsNested(DailyPeriodInput, { optional }) subsequentBiddingPeriod?: DailyPeriodInput;
  @IsTimeOfDay({ optional }) subsequentPublicationTime?: string;
}

export class MatterIdInput {
  @IsName({ description: 'Chosen by the first to raise the matter' }) matterId!: string;
}

export class MatterInput extends MatterIdInput {
  @IsText() description!: string;
}
