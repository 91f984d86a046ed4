import type { MigrationInterface, QueryRunner } from 'typeorm';

const SPAN = `"rastId" text, place integer, "validFrom" timestamptz NOT NULL, "validUntil" timestamptz NOT NULL, PRIMARY KEY ("rastId", place)`;
const DUE = `${SPAN}, "soonFrom" timestamptz, "todayFrom" timestamptz, "dueAt" timestamptz, party text`;

export class RastReadModels implements MigrationInterface {
  readonly name = 'RastReadModels1797724800002';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE rasts (
        id text PRIMARY KEY, "auctionId" text NOT NULL, number integer NOT NULL, "referenceEntity" text NOT NULL,
        bucket text NOT NULL, kind text NOT NULL, buyer text NOT NULL, seller text NOT NULL, bidder text,
        "calculationAgent" text NOT NULL, currency text NOT NULL, amount numeric NOT NULL, "referencePrice" numeric NOT NULL,
        "nopsDate" text NOT NULL, "finalNopsDate" text NOT NULL, "relevantCity" text NOT NULL, "timeZone" text NOT NULL,
        "formedAt" timestamptz NOT NULL, "madeUp" boolean NOT NULL, version integer NOT NULL, "auctionVersion" integer NOT NULL
      );
      CREATE INDEX rasts_in_order ON rasts ("auctionId", number);
      CREATE TABLE rast_standings (${DUE}, status text NOT NULL, standing json NOT NULL);
      CREATE TABLE rast_deadlines (${DUE}, "deadlineId" text NOT NULL, optional boolean NOT NULL, deadline json NOT NULL);
      CREATE INDEX rast_deadlines_due ON rast_deadlines ("dueAt");
      CREATE TABLE rast_movements (${SPAN}, movement json NOT NULL);
      CREATE TABLE rast_entries (
        "rastId" text, number integer, type text NOT NULL, side text NOT NULL, "receivedAt" timestamptz NOT NULL,
        "recordedAt" timestamptz NOT NULL, PRIMARY KEY ("rastId", number)
      );
      CREATE TABLE webhook_messages (endpoint text, message text, "retryAt" timestamptz, PRIMARY KEY (endpoint, message));
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(
      'DROP TABLE webhook_messages, rast_entries, rast_movements, rast_deadlines, rast_standings, rasts',
    );
  }
}
