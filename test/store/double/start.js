const startPostgres = require('../../support/start-postgres');
const { startDouble } = require('.');

/** Puts every test server's log in EventStoreDB: the server at GAVEL_TEST_EVENTSTORE_URL, or else one double. */
module.exports = async () => {
  await startPostgres();
  if (!process.env.GAVEL_TEST_EVENTSTORE_URL) globalThis.double = await startDouble();
  process.env.GAVEL_TEST_LOG_URL = process.env.GAVEL_TEST_EVENTSTORE_URL || globalThis.double.url;
};
