import type {
  BookPage,
  BookReceipt,
  BookView,
  Page,
  PartyMarketPosition,
  SettledTrade,
} from '@gavel/application';
import type { NetCashLine, TradePayment } from '@gavel/coverage';
import type { TradeBookRow } from '@gavel/projections';

export interface BookResponses {
  BookReceipt: BookReceipt;
  BookList: Page<TradeBookRow>;
  BookView: BookView;
  BookTradePage: BookPage<SettledTrade>;
  NetCashPage: BookPage<NetCashLine>;
  BookPaymentPage: BookPage<TradePayment>;
  PartyMarketPosition: PartyMarketPosition;
}
