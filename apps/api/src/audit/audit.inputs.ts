import { type Point, POINT_HELP, readPoint } from '@gavel/application';
import { IntersectionType } from '@nestjs/swagger';
import { field, IsInstant, IsName, IsSwitch, PagingInput } from '../http/fields';

const optional = true;
const IsNumbers = field(
  (value) =>
    typeof value === 'string' && /^\d{1,9}(,\d{1,9}){0,999}$/.test(value)
      ? undefined
      : 'must be up to 1,000 event numbers, parted by commas',
  { type: String, example: '4,7,12' },
);

export class ReplayInput {
  @IsName({ optional, description: `${POINT_HELP}. Default: now` }) at?: string;
}

export class DifferenceInput {
  @IsName({ description: POINT_HELP }) from!: string;
  @IsName({ optional, description: 'The same. Default: now' }) to?: string;
}

export class EventFilterInput {
  @IsName({ optional }) party?: string;
  @IsName({ optional, description: 'Such as LimitOrderSubmitted' }) type?: string;
  @IsName({ optional, description: '13 also finds 13(a)' }) section?: string;
  @IsInstant({ optional, description: 'Business time' }) from?: string;
  @IsInstant({ optional }) to?: string;
  @IsSwitch({ optional, description: 'True for refusals only, false for none' }) refusals?: boolean;
  @IsNumbers({ optional }) numbers?: string;
}

export class EventPageInput extends IntersectionType(EventFilterInput, PagingInput) {}

export class FigureInput extends PagingInput {
  @IsName({ optional }) bucket?: string;
  @IsName({
    optional,
    description:
      'midpoint, open-interest, final-price, adjustment:BIDDER, fill:FROM:INDEX, rast:ID or deadline:KEY; or a kind, such as fill',
  })
  figure?: string;
  @IsName({ optional }) party?: string;
}

export class AuctionFigureInput extends IntersectionType(FigureInput, ReplayInput) {}

export class InquiryInput extends PagingInput {
  @IsName({ optional, description: 'The id of an auction, RAST or book' }) subject?: string;
}

export function pointOf(text: string | undefined, name: string): Point | undefined {
  return text === undefined ? undefined : readPoint(text, name);
}

export function eventFilterOf<Input extends EventFilterInput>({
  numbers,
  ...filter
}: Input): Omit<Input, 'numbers'> & { numbers?: number[] } {
  return { ...filter, numbers: numbers?.split(',').map(Number) };
}
