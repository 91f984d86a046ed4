import { load } from 'js-yaml';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readAddress } from '../../libs/event-store/src/eventstoredb/address';
import { ROOT } from '../support/command-line';

// These read the files. They run no container.
const read = (name) => readFileSync(join(ROOT, name), 'utf8');
const { services, networks, volumes } = load(read('docker-compose.yml'));
const { gavel, ...stores } = services;
const image = read('Dockerfile')
  .split(/^FROM /m)
  .at(-1);

test('only Gavel can be reached from outside, and it waits for its stores', () => {
  expect(gavel.ports).toEqual(['${GAVEL_LISTEN:-127.0.0.1:3000}:3000']);
  expect(Object.keys(stores)).toEqual(['eventstore', 'postgres']);
  for (const [name, store] of Object.entries(stores)) {
    expect([store.ports, store.networks.map((each) => networks[each].internal)]).toEqual([undefined, [true]]);
    expect([store.healthcheck.test[0], gavel.depends_on[name].condition]).toEqual(['CMD', 'service_healthy']);
  }
});

test('the addresses name the stores, and no secret has a value or a default', () => {
  expect(readAddress(gavel.environment.EVENTSTORE_URL).connectionString).toMatch(
    /^esdb:\/\/eventstore:2113\?/,
  );
  expect(new URL(gavel.environment.DATABASE_URL)).toMatchObject({ hostname: 'postgres', password: '' });
  const secrets = Object.values(services)
    .flatMap(({ environment }) => Object.entries(environment))
    .filter(([name]) => /PASSWORD|TOKEN|SECRET/.test(name));
  expect(secrets.map(([, value]) => /^\$\{\w+:(\?.*|-)\}$/.test(value))).toEqual([true, true, true]);
});

test('the image is not root, and its data folder, like each store’s, is on a volume', () => {
  const [, dataFolder] = /GAVEL_DATA=(\S+)/.exec(image);
  expect(image).toMatch(/^USER [1-9]/m);
  expect(gavel.volumes).toEqual([`gavel:${dataFolder}`]);
  expect(Object.values(services).map((service) => service.volumes[0].split(':')[0])).toEqual(
    Object.keys(volumes),
  );
});
