const { mkdtempSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { EmbeddedPostgres } = require('../../dist/libs/event-store/src');

/** One real PostgreSQL for the whole run. Each test file makes its own databases in it. */
module.exports = async () => {
  const scratch = mkdtempSync(join(tmpdir(), 'gavel-test-'));
  globalThis.postgres = await EmbeddedPostgres.open(join(scratch, 'shared'));
  process.env.GAVEL_TEST_SCRATCH = scratch;
  process.env.GAVEL_TEST_POSTGRES = globalThis.postgres.url;
  // No test may reach a store that the developer's own environment names.
  for (const name of ['DATABASE_URL', 'EVENTSTORE_URL', 'GAVEL_DATA']) delete process.env[name];
};
