import type { AuctionCommand, DeliverableObligation } from '@gavel/auction';
import { quoted, refuse } from '@gavel/refusal';
import type { UserFile } from '../read-file';
import type { ReadingOptions } from '../reading-options';
import { keyOf } from '../tables/columns';
import { obligationOf, orderOf, requestOf } from './submission-rows';
import { type PlacedRow, TableSet } from './table-set';

export interface BidderOptions extends ReadingOptions {
  bidder: string;
  currency: string;
  /** For rows that name none. */
  bucket?: string;
}

export interface UploadedRows<Row> {
  rows: PlacedRow<Row>[];
  warnings: string[];
}

/** A bidder's own markets, requests and limit orders, as commands. One unreadable row refuses them all. */
export async function readSubmissions(
  files: readonly UserFile[],
  options: BidderOptions,
): Promise<UploadedRows<AuctionCommand>> {
  const { bidder, currency } = options;
  const set = await TableSet.of(files, options, [
    'initialMarkets',
    'physicalSettlementRequests',
    'limitOrders',
  ]);
  const own = <Row extends { bidder?: string; bucket?: string }>(row: Row): Row & { bidder: string } => {
    if (keyOf(row.bidder ?? bidder) !== keyOf(bidder))
      refuse(
        'invalid-input',
        `must be ${quoted(bidder)}, for whom the credential acts, not ${quoted(row.bidder)}`,
        { field: 'bidder' },
      );
    const bucket = row.bucket ?? options.bucket;
    return { ...row, bidder, ...(bucket !== undefined && { bucket }) };
  };
  const lists = [
    await set.rows('initialMarkets', currency, (row): AuctionCommand => ({
      type: 'SubmitInitialMarket',
      data: own(row),
    })),
    await set.rows('physicalSettlementRequests', currency, (row): AuctionCommand => ({
      type: 'SubmitDealerRequest',
      data: own(requestOf(row)),
    })),
    await set.rows('limitOrders', currency, (row): AuctionCommand => ({
      type: 'SubmitLimitOrder',
      data: own(orderOf(row)),
    })),
  ];
  return uploaded(
    set,
    lists.flatMap((rows) => rows ?? []),
    'initial markets (bid, offer), requests (side, amount) or limit orders (side, price, amount)',
  );
}

export async function readFinalList(
  files: readonly UserFile[],
  options: ReadingOptions,
): Promise<UploadedRows<DeliverableObligation>> {
  const set = await TableSet.of(files, options, ['finalList']);
  return uploaded(
    set,
    (await set.rows('finalList', undefined, obligationOf)) ?? [],
    'obligations (identifier, kind, currency)',
  );
}

function uploaded<Row>(set: TableSet, rows: PlacedRow<Row>[], expected: string): UploadedRows<Row> {
  set.requireSound();
  if (!rows.length)
    refuse('invalid-input', [`the file holds no row of ${expected}`, ...set.warnings].join('; '));
  return { rows, warnings: set.warnings };
}
