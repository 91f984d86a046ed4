import type { MigrationInterface, QueryRunner } from 'typeorm';

export class RastReadModels implements MigrationInterface {
  readonly name = 'RastReadModels1797724800002';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE rasts (
        id text PRIMARY KEY, "auctionId" text NOT NULL, number integer NOT NULL, bucket text NOT NULL, kind text NOT NULL,
        buyer text NOT NULL, seller text NOT NULL, bidder text, "calculationAgent" text NOT NULL, currency text NOT NULL,
        amount numeric NOT NULL, "referencePrice" numeric NOT NULL, "nopsDate" text NOT NULL, "finalNopsDate" text NOT NULL,
        "formedAt" timestamptz NOT NULL, "nopsDateEndsAt" timestamptz NOT NULL, "finalNopsDateEndsAt" timestamptz NOT NULL
      );
      CREATE INDEX rasts_in_order ON rasts ("auctionId", number);
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE rasts');
  }
}
