import type { MigrationInterface, QueryRunner } from 'typeorm';

export class BookReadModels implements MigrationInterface {
  readonly name = 'BookReadModels1797724800060';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE books (
        id text PRIMARY KEY, "auctionId" text NOT NULL, party text NOT NULL, name text NOT NULL,
        revision integer NOT NULL, trades integer NOT NULL, "revisedAt" timestamptz NOT NULL
      );
      CREATE INDEX books_of_auction ON books ("auctionId", party);
      CREATE INDEX books_of_party ON books (party);
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE books');
  }
}
