// The store's contract and the HTTP end-to-end tests again, with the log in EventStoreDB.
module.exports = {
  ...require('./jest.config'),
  globalSetup: '<rootDir>/test/store/double/start.js',
  testMatch: [
    '<rootDir>/test/store/eventstoredb-contract.spec.ts',
    '<rootDir>/test/{api,auctions,projections}/*.spec.ts',
  ],
  // These would show nothing new.
  testPathIgnorePatterns: ['/(oidc|routes|runner)\\.spec\\.ts$'],
};
