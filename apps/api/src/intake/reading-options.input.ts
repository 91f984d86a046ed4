import {
  DATE_ORDERS,
  type DateOrder,
  DECIMAL_MARKS,
  type DecimalMark,
  type Encoding,
  ENCODINGS,
  READING_HELP,
  type ReadingOptions,
  SIZE_UNITS,
  type SizeUnit,
} from '@gavel/intake';
import { IsName, IsOneOf } from '../http/fields';

const about = (option: keyof ReadingOptions): { optional: true; description: string } => ({
  optional: true,
  description: READING_HELP[option],
});

/** The query of any route that takes a table. Extend it, and pass it on as the reader's options. */
export class ReadingOptionsInput implements ReadingOptions {
  @IsOneOf(DECIMAL_MARKS, about('decimalMark')) decimalMark?: DecimalMark;
  @IsOneOf(DATE_ORDERS, about('dateOrder')) dateOrder?: DateOrder;
  @IsOneOf(SIZE_UNITS, about('sizeUnit')) sizeUnit?: SizeUnit;
  @IsOneOf(ENCODINGS, about('encoding')) encoding?: Encoding;
  @IsName(about('timeZone')) timeZone?: string;
  @IsName(about('sheet')) sheet?: string;
}
