// The fault run: node test/faults/run.js [--kills N] [--seed S] [--store postgres|eventstoredb]
// The seed fixes the faults, their order and the bids. Where each fault lands is up to the machine.
const assert = require('node:assert/strict');
const { createHash } = require('node:crypto');
const { mkdtempSync, rmSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { setTimeout: sleep } = require('node:timers/promises');
const { parseArgs } = require('node:util');
const { Storage } = require('../../dist/libs/application/src');
const { audit } = require('./audit');
const { Dealers } = require('./dealers');
const { Site } = require('./site');

const option = (value) => ({ type: 'string', default: value });
const { values: options } = parseArgs({
  options: { kills: option('60'), seed: option('1'), store: option('postgres') },
});
assert.match(options.kills, /^[1-9]\d*$/, '--kills must be a whole number');
assert.match(options.store, /^(postgres|eventstoredb)$/, '--store must be postgres or eventstoredb');

/** A whole number below `bound` that depends only on the seed and on what it is for. */
const random = (purpose, bound) =>
  createHash('sha256').update(`${options.seed} ${purpose}`).digest().readUInt32BE() % bound;

const FAULTS = [
  { name: 'kill -9 of a server', kills: 1, cause: (site, n) => site.killServers(random(`victim ${n}`, 2)) },
  { name: 'kill -9 of both servers', kills: 2, cause: (site) => site.killServers(0, 1) },
  { name: 'kill -9 of the postmaster', kills: 1, cause: (site) => site.killPostmaster() },
  { name: 'kill -9 of a PostgreSQL backend', kills: 1, cause: (site) => site.killBackend() },
  { name: 'connections to the store cut', kills: 0, cause: (site) => site.cutStoreConnections() },
  { name: 'dealers’ connections cut', kills: 0, cause: (site) => site.cutDealerConnections() },
];

/** Goes through all the faults again and again, in a new order each time. Each waits until the dealers are being served. */
async function doHarm(site, dealers, signal) {
  const done = { kills: 0, faults: Object.fromEntries(FAULTS.map(({ name }) => [name, 0])) };
  for (let round = 0, n = 0; done.kills < Number(options.kills); round += 1) {
    const rank = ({ name }) => random(`order ${round} ${name}`, 1e6);
    for (const { name, kills, cause } of FAULTS.toSorted((a, b) => rank(a) - rank(b))) {
      n += 1;
      const wanted = dealers.answers.length + 1 + random(`answers ${n}`, 50);
      while (dealers.answers.length < wanted) await sleep(2, undefined, { signal });
      // Some faults come long enough after the last answer to fall on a publication.
      await sleep(random(`pause ${n}`, 2) * random(`length ${n}`, 250), undefined, { signal });
      await cause(site, n);
      done.kills += kills;
      done.faults[name] += 1;
    }
    if (process.stderr.isTTY)
      process.stderr.write(`\r${done.kills} kills, ${dealers.answers.length} answers`);
  }
  return done;
}

async function main(folder) {
  const site = await Site.start(folder, {
    store: options.store,
    holders: Dealers.HOLDERS,
    time: Dealers.FIRST_INSTANT,
  });
  const dealers = new Dealers(site, random);
  const ending = new AbortController();
  const harm = doHarm(site, dealers, ending.signal).finally(() => ending.abort());
  harm.catch(() => undefined);
  try {
    while (!ending.signal.aborted) await dealers.conductAuction();
    const { kills, faults } = await harm;
    const storage = await Storage.open(site.storage);
    const events = await audit(storage, dealers).finally(() => storage.close());
    assert.deepEqual(site.crashes, [], 'no server ends unless it is killed');
    assert.deepEqual(dealers.internalErrors, [], 'an outage is answered with 503, not 500');
    const refused = dealers.answers.filter(({ outcome }) => outcome === 'refused').length;
    const { answers, auctions, retries } = dealers;
    return {
      ...options,
      kills,
      ...faults,
      auctions: auctions.length,
      answers: answers.length,
      refused,
      retries,
      events,
    };
  } finally {
    ending.abort();
    await harm.catch(() => undefined);
    await site.stopServers();
    await site.double?.stop();
  }
}

const folder = mkdtempSync(join(tmpdir(), 'gavel-faults-'));
main(folder).then(
  (report) => {
    rmSync(folder, { recursive: true });
    console.log('');
    for (const [name, value] of Object.entries(report)) console.log(`${name.padEnd(34)}${value}`);
    console.log(
      'Nothing was lost or doubled, every chain holds, and the rebuilt read models equal the live ones.',
    );
  },
  (error) => {
    console.error(error, `\nThe store is kept in ${folder}.`);
    process.exit(1);
  },
);
