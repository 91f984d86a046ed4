import { AdvanceAuctionHandler, ConductAuctionHandler, ScheduleAuctionHandler } from './auction-commands';
import { AuctionLog } from './auction-log';
import {
  GetAuctionHandler,
  GetPublicAuctionHandler,
  ListAuctionsHandler,
  ListCorrectionsHandler,
} from './auction-queries';
import { ImportAuctionHandler } from './import-auction';
import { Timekeeper } from './timekeeper';

export const AUCTION_PROVIDERS = [
  AuctionLog,
  Timekeeper,
  ScheduleAuctionHandler,
  ConductAuctionHandler,
  AdvanceAuctionHandler,
  ImportAuctionHandler,
  ListAuctionsHandler,
  GetAuctionHandler,
  GetPublicAuctionHandler,
  ListCorrectionsHandler,
];
