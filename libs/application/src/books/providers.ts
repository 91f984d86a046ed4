import { AmendBookHandler, BookWriter, RegisterBookHandler } from './book-commands';
import { BookLog } from './book-log';
import {
  GetBookHandler,
  ListBookPaymentsHandler,
  ListBooksHandler,
  ListBookTradesHandler,
  ListNetCashHandler,
} from './book-queries';
import { ExportBookHandler } from './export-book';
import { GetMarketPositionHandler } from './market-position';
import { SettledBooks } from './settled-books';

export const BOOK_PROVIDERS = [
  BookLog,
  BookWriter,
  SettledBooks,
  RegisterBookHandler,
  AmendBookHandler,
  ListBooksHandler,
  GetBookHandler,
  ListBookTradesHandler,
  ListNetCashHandler,
  ListBookPaymentsHandler,
  ExportBookHandler,
  GetMarketPositionHandler,
];
