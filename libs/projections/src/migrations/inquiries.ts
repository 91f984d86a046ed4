import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Inquiries implements MigrationInterface {
  readonly name = 'Inquiries1797724800009';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`CREATE TABLE inquiries (
      stream text, version integer, at timestamptz NOT NULL, actor json NOT NULL, what text NOT NULL, subject text,
      details json NOT NULL, PRIMARY KEY (stream, version)
    )`);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE inquiries');
  }
}
