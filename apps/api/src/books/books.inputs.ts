import type { BookExport } from '@gavel/application';
import { SETTLEMENT_STATUSES, type SettlementStatus } from '@gavel/coverage';
import { IntersectionType, OmitType } from '@nestjs/swagger';
import { IsCount, IsCurrency, IsDay, IsInstant, IsName, IsOneOf, IsText, PagingInput } from '../http/fields';
import { ReadingOptionsInput } from '../intake/reading-options.input';

const optional = true;
/** Keeps the event that lists them within one append, however long the ids. */
const MAX_REMOVALS = 250;

class BookFactsInput {
  @IsDay({ optional, description: 'Only where the terms give none' }) resolutionRequestDate?: string;
  @IsDay({ optional, description: 'Default: the Credit Event Resolution Request Date' })
  creditEventDate?: string;
  @IsDay({ optional }) movementCutOffDate?: string;
  @IsName({ optional, list: 20, description: 'Other names by which the book knows the entity' })
  entityAliases?: string[];
}

export class RegisterBookInput extends IntersectionType(
  ReadingOptionsInput,
  OmitType(BookFactsInput, ['entityAliases']),
) {
  @IsName({ optional, description: 'Tells a party’s books for one auction apart. Default: main' })
  name?: string;
  @IsName({ optional, description: 'Another name by which the book knows the entity' }) entityAlias?: string;
}

export class AmendBookInput extends ReadingOptionsInput {
  @IsText() reason!: string;
  @IsOneOf(['amend', 'replace'], { optional, description: 'With replace, the file is the whole book' })
  mode?: string;
}

export class RemoveTradesInput {
  @IsName({ list: MAX_REMOVALS }) tradeIds!: string[];
  @IsText() reason!: string;
}

export class ReviseFactsInput extends BookFactsInput {
  @IsText() reason!: string;
}

export class BookListInput extends PagingInput {
  @IsName({ optional }) auctionId?: string;
}

export class BookPointInput {
  @IsCount(1, 1e9, { optional, description: 'The number of one of the book’s events' }) asOfEvent?: number;
  @IsInstant({ optional }) asOf?: string;
}

export class BookTradesInput extends IntersectionType(BookPointInput, PagingInput) {
  @IsName({ optional }) tradeId?: string;
  @IsName({ optional }) counterparty?: string;
  @IsOneOf(SETTLEMENT_STATUSES, { optional }) status?: SettlementStatus;
  @IsName({ optional }) bucket?: string;
}

export class BookCashInput extends IntersectionType(BookPointInput, PagingInput) {
  @IsName({ optional, description: 'A hyphen picks the trades that name none' }) counterparty?: string;
  @IsCurrency({ optional }) currency?: string;
  @IsDay({ optional }) date?: string;
}

export class BookExportInput extends BookPointInput {
  @IsOneOf(['csv', 'xlsx'], { optional }) format: BookExport['format'] = 'csv';
  @IsOneOf(['trades', 'net-cash'], { optional, description: 'Default: the trades in CSV, both in XLSX' })
  table?: BookExport['table'];
}

export class MarketPositionInput {
  @IsName({ optional, description: 'Required of a credential that is bound to no party' }) party?: string;
  @IsName({ optional }) bucket?: string;
  @IsInstant({ optional }) asOf?: string;
}
