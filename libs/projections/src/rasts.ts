import type { RastKind } from '@gavel/auction';
import { type Day, endOfCityDay, type Instant } from '@gavel/calendar';
import type { EventStore } from '@gavel/event-store';
import type { Amount, Price } from '@gavel/money';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import { AUCTION_STREAMS, AuctionStates } from './auction-states';
import { InstantColumn, type Projection, saveRows } from './projection';

@Entity('rasts')
export class RastRow {
  @PrimaryColumn('text') id!: string;
  @Column('text') auctionId!: string;
  @Column('integer') number!: number;
  @Column('text') bucket!: string;
  @Column('text') kind!: RastKind;
  @Column('text') buyer!: string;
  @Column('text') seller!: string;
  /** For a customer's RAST, the bidder that brought the customer; it may differ from the affiliate that faces it. */
  @Column('text', { nullable: true }) bidder!: string | null;
  @Column('text') calculationAgent!: string;
  @Column('text') currency!: string;
  @Column('numeric') amount!: Amount;
  @Column('numeric') referencePrice!: Price;
  @Column('text') nopsDate!: Day;
  @Column('text') finalNopsDate!: Day;
  @InstantColumn() formedAt!: Instant;
  @InstantColumn() nopsDateEndsAt!: Instant;
  @InstantColumn() finalNopsDateEndsAt!: Instant;
}

export function rastsProjection(store: EventStore): Projection {
  const states = new AuctionStates(store);
  return {
    name: 'rasts',
    version: 1,
    tables: [RastRow],
    streams: [AUCTION_STREAMS],
    async apply(events, manager) {
      for await (const { event, after } of states.transitions(events)) {
        if (event.type !== 'AuctionDetermined') continue;
        const { bucket, result, rasts } = event.data;
        const { nopsDate, finalNopsDate } = event.data.dates;
        const { currency, timeZone } = after.terms;
        const rows = rasts.map(({ customer, ...rast }) => ({
          ...rast,
          auctionId: after.id,
          number: Number(rast.id.slice(after.id.length + 1)),
          bucket,
          bidder: customer?.bidder ?? null,
          currency,
          referencePrice: result.auctionFinalPrice,
          nopsDate,
          finalNopsDate,
          formedAt: event.occurredAt,
          nopsDateEndsAt: endOfCityDay(nopsDate, timeZone),
          finalNopsDateEndsAt: endOfCityDay(finalNopsDate, timeZone),
        }));
        await saveRows(manager, RastRow, rows);
      }
    },
  };
}
