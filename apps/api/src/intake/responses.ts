import type { Acknowledgement } from '@gavel/application';
import type { CheckedAuction, Spelling, TermsReading } from '@gavel/intake';

export interface AuctionCheck {
  /** How many published figures were compared, and how many of them differ. */
  figures: number;
  differing: number;
  items: (CheckedAuction & { spellings: Spelling[] })[];
}

export interface IntakeResponses {
  AuctionCheck: AuctionCheck;
  TermsReading: TermsReading;
  Templates: { items: { name: string; tables: { name: string; columns: readonly string[] }[] }[] };
  /** `place` is the row of the file that each answers. */
  UploadedSubmissions: { items: (Acknowledgement & { place: string })[]; warnings: string[] };
  UploadedFinalList: Acknowledgement & { warnings: string[] };
}
