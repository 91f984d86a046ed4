import { REPORT_TYPES, REPORTS, URGENCIES, type Urgency } from '@gavel/application';
import type { RastKind } from '@gavel/auction';
import { RAST_STATUSES, type RastStatus } from '@gavel/rast';
import { IntersectionType } from '@nestjs/swagger';
import { IsCount, IsCurrency, IsInstant, IsName, IsOneOf, IsSwitch, PagingInput } from '../http/fields';

const optional = true;

export class AsOfInput {
  @IsInstant({ optional, description: 'Business time. Default: now' }) asOf?: string;
}

class SelectionInput extends AsOfInput {
  @IsName({ optional }) auctionId?: string;
  @IsName({ optional, description: 'A credential bound to a party always gets its own' }) party?: string;
  @IsName({ optional }) counterparty?: string;
  @IsCurrency({ optional, description: 'The Settlement Currency' }) currency?: string;
  @IsOneOf(['auction', 'customer-buy', 'customer-sell'], { optional }) kind?: RastKind;
}

class DueInput extends SelectionInput {
  @IsOneOf(URGENCIES, { optional, description: '`soon` is within three Business Days' }) due?: Urgency;
  @IsOneOf(['party', 'counterparty'], { optional, description: 'Who must act' }) actor?:
    'party' | 'counterparty';
}

class BlotterInput extends DueInput {
  @IsOneOf(RAST_STATUSES, { optional }) status?: RastStatus;
  @IsOneOf(['id', 'deadline'], { optional }) order?: 'id' | 'deadline';
}

class DeadlinesInput extends DueInput {
  @IsSwitch({ optional, description: 'Also rights that may be let pass' }) includeOptional?: boolean;
}

export class BlotterPageInput extends IntersectionType(BlotterInput, PagingInput) {}
export class DeadlinePageInput extends IntersectionType(DeadlinesInput, PagingInput) {}
export class MovementPageInput extends IntersectionType(SelectionInput, PagingInput) {}
export class ReportFilterInput extends IntersectionType(BlotterInput, DeadlinesInput) {}

export class ReportInput extends ReportFilterInput {
  @IsOneOf(REPORTS) report!: (typeof REPORTS)[number];
  @IsOneOf(Object.keys(REPORT_TYPES)) format!: keyof typeof REPORT_TYPES;
}

export class CalendarInput extends DeadlinesInput {}

export class NoticeNumberInput {
  @IsCount(1, 2 ** 31 - 1, { optional, description: 'Default: the first notice that stands' }) entry?: number;
}
