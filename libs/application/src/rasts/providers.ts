import { ListDeadlinesHandler, ListRastsHandler } from './blotter';
import { ListMovementsHandler } from './ladder';
import { PrintNoticeHandler } from './printable-notice';
import { RastLog } from './rast-log';
import { GetRastHandler } from './rast-view';
import { RecordRastEntryHandler } from './record-entry';
import { GetReportHandler } from './reports';
import { Webhooks } from './webhooks';

export const RAST_PROVIDERS = [
  RastLog,
  RecordRastEntryHandler,
  GetRastHandler,
  PrintNoticeHandler,
  ListRastsHandler,
  ListDeadlinesHandler,
  ListMovementsHandler,
  GetReportHandler,
  Webhooks,
];
