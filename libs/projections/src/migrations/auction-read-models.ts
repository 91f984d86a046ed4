import type { MigrationInterface, QueryRunner } from 'typeorm';

export class AuctionReadModels implements MigrationInterface {
  readonly name = 'AuctionReadModels1797724800001';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE checkpoints (projection text PRIMARY KEY, version integer NOT NULL, position text);
      CREATE TABLE auctions (
        id text PRIMARY KEY, name text NOT NULL, "referenceEntity" text NOT NULL, "auctionDate" text NOT NULL,
        "relevantCity" text NOT NULL, "timeZone" text NOT NULL, currency text NOT NULL, origin text NOT NULL,
        "madeUp" boolean NOT NULL, phase text NOT NULL, "nextDueAt" timestamptz
      );
      CREATE INDEX auctions_due ON auctions ("nextDueAt");
      CREATE TABLE results (
        "auctionId" text, bucket text, "initialMarketMidpoint" numeric NOT NULL, "openInterestSide" text NOT NULL,
        "openInterestAmount" numeric NOT NULL, "auctionFinalPrice" numeric, "settlementPrice" numeric,
        "auctionSettlementDate" text, PRIMARY KEY ("auctionId", bucket)
      );
      CREATE TABLE corrections (
        "auctionId" text, event integer, attempt integer NOT NULL, bucket text NOT NULL, bidder text NOT NULL,
        "receivedAt" timestamptz NOT NULL, deadline timestamptz, original jsonb NOT NULL, requested jsonb NOT NULL,
        "marketPosition" jsonb NOT NULL, outcome text NOT NULL, applied boolean NOT NULL, reason text NOT NULL,
        section text NOT NULL, before jsonb, after jsonb, PRIMARY KEY ("auctionId", event)
      );
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE corrections, results, auctions, checkpoints');
  }
}
