import { GetAuditReportHandler } from './audit-report';
import { Bundles, ExportBundleHandler, VerifyAuctionHandler } from './bundles';
import { ExplainHandler } from './explanations';
import { GetFindingsHandler } from './findings';
import { Inquiries, ListInquiriesHandler } from './inquiries';
import { LoadBundleHandler } from './load-bundle';
import { Notary } from './notary';
import { ListReceiptsHandler } from './receipts';
import { GetDifferenceHandler, ListEventsHandler, ReplayHandler } from './replay';
import { Subjects } from './subjects';
import { TakeCheckpointHandler, VerifyStoreHandler } from './verify-store';

export const AUDIT_PROVIDERS = [
  Notary,
  Inquiries,
  Subjects,
  Bundles,
  ListInquiriesHandler,
  ListReceiptsHandler,
  ReplayHandler,
  GetDifferenceHandler,
  ListEventsHandler,
  ExplainHandler,
  GetFindingsHandler,
  ExportBundleHandler,
  VerifyAuctionHandler,
  GetAuditReportHandler,
  LoadBundleHandler,
  TakeCheckpointHandler,
  VerifyStoreHandler,
];
