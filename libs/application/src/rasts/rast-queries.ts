import type { Instant } from '@gavel/calendar';
import type { Actor } from '@gavel/evidence';
import { RastRow } from '@gavel/projections';
import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import { LessThanOrEqual } from 'typeorm';
import { Clock } from '../clock';
import type { Page, Paging } from '../page';
import { ReadModels } from '../read-models';

export interface RastSummary extends Omit<RastRow, 'nopsDateEndsAt' | 'finalNopsDateEndsAt'> {
  status: 'awaiting-buyer-notice' | 'seller-may-notify' | 'terminated';
}

export interface RastFilter extends Paging {
  auctionId?: string;
  party?: string;
  /** Business time. RASTs formed later are left out. */
  asOf?: Instant;
}

export class ListRasts extends Query<Page<RastSummary>> {
  constructor(
    readonly reader: Actor,
    readonly filter: RastFilter,
  ) {
    super();
  }
}

@QueryHandler(ListRasts)
export class ListRastsHandler implements IQueryHandler<ListRasts> {
  constructor(
    private readonly readModels: ReadModels,
    private readonly clock: Clock,
  ) {}

  async execute({ reader, filter }: ListRasts): Promise<Page<RastSummary>> {
    const { offset, limit, auctionId, asOf } = filter;
    const party = reader.party ?? filter.party;
    const shared = { ...(auctionId && { auctionId }), ...(asOf && { formedAt: LessThanOrEqual(asOf) }) };
    const manager = await this.readModels.current('rasts');
    const [rows, total] = await manager.findAndCount(RastRow, {
      where:
        party === undefined
          ? shared
          : ['buyer', 'seller', 'bidder'].map((side) => ({ ...shared, [side]: party })),
      order: { auctionId: 'ASC', number: 'ASC' },
      skip: offset,
      take: limit,
    });
    const now = asOf ?? this.clock.now();
    const items = rows.map(({ nopsDateEndsAt, finalNopsDateEndsAt, ...rast }): RastSummary => ({
      ...rast,
      status:
        now < nopsDateEndsAt
          ? 'awaiting-buyer-notice'
          : now < finalNopsDateEndsAt
            ? 'seller-may-notify'
            : 'terminated',
    }));
    return { items, total, offset, limit };
  }
}
