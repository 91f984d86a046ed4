import type {
  Acknowledgement,
  AuctionSummary,
  AuctionView,
  EventView,
  ImportReport,
  Page,
  PublicAuction,
} from '@gavel/application';
import type { CorrectionRow } from '@gavel/projections';
import type { Terms, Timetable } from '@gavel/terms';

export interface AuctionResponses {
  Acknowledgement: Acknowledgement;
  Acknowledgements: { items: Acknowledgement[] };
  AuctionPage: Page<AuctionSummary>;
  Auction: AuctionView;
  PublicAuction: PublicAuction;
  CorrectionPage: Page<CorrectionRow>;
  ImportReport: ImportReport & { warnings: string[] };
  BuiltInTerms: { items: { name: string; terms: Terms; timetable: Timetable }[] };
  /** The data of one message in a feed. */
  FeedEvent: EventView;
}
