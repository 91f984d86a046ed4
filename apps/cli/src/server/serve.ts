import { ListAuctions, ListKeys, storageOptions } from '@gavel/application';
import { grouped } from '@gavel/money';
import { QueryBus } from '@nestjs/cqrs';
import { once } from 'node:events';
import { Demo } from '../../../api/src/demo/demo';
import { type Server, startServer } from '../../../api/src/server';
import { settingsFrom } from '../../../api/src/settings';
import { titleOf } from '../auctions/print-result';
import type { DataOptions } from '../options';
import { type OutputOptions, printJson, printLine, printTable } from '../output';

export interface ServeOptions extends DataOptions, OutputOptions {
  demo?: boolean;
  port?: number;
  host: string;
}

export async function serve({ demo = false, data, port, host, json }: ServeOptions): Promise<void> {
  // Listening first means that a signal during start-up still ends in a clean stop.
  const stop = Promise.race(
    ['SIGINT', 'SIGTERM', 'SIGHUP'].map((signal) =>
      once(
        process.on(signal, () => undefined),
        signal,
      ),
    ),
  );
  const settings = settingsFrom(process.env);
  const storage = storageOptions(demo ? (data ?? '.gavel-demo') : data, process.env);
  const server = await startServer({ ...settings, port: port ?? settings.port, host, demo, storage });
  try {
    if (json)
      printJson({ url: server.url, keys: server.demoKeys, ...(demo && { link: signInLink(server) }) });
    else await (demo ? introduceDemo(server) : introduce(server));
    await stop;
  } finally {
    await server.close();
  }
}

/** The key is in the fragment, which a browser sends to no server. */
function signInLink({ url, app }: Server): string {
  return `${url}/#demo=${app.get(Demo).linkKey}`;
}

async function introduce({ url, app }: Server): Promise<void> {
  printLine(`Gavel is listening on ${url}, where the console is. The API's page is ${url}/docs.`);
  const keys = await app.get(QueryBus).execute(new ListKeys());
  if (keys.every(({ revokedAt }) => revokedAt)) {
    printLine(
      'There is no key yet. Make one, on the same store, with: gavel keys create --role administrator',
    );
  }
}

async function introduceDemo(server: Server): Promise<void> {
  const { url, app, demoKeys } = server;
  const { items } = await app.get(QueryBus).execute(new ListAuctions({ offset: 0, limit: 20 }));
  printLine(
    'Gavel demo. The five Terms are real. Every dealer, customer, submission and price is made up.\n',
  );
  printTable(
    ['Auction', 'Date', 'Midpoint', 'Open Interest', 'Final price'],
    items.flatMap(({ name, auctionDate, currency, phase, results }) =>
      results.length
        ? results.map((result) => [
            titleOf(name, result.bucket),
            auctionDate,
            `${result.initialMarketMidpoint}%`,
            `${currency} ${grouped(result.openInterestAmount)} to ${result.openInterestSide}`,
            result.auctionFinalPrice ? `${result.auctionFinalPrice}%` : '-',
          ])
        : [[name, auctionDate, '-', phase, '-']],
    ),
  );
  printLine('\nKeys, new at each start:');
  printTable(
    ['', ''],
    demoKeys.map(({ role, party, key }) => [party ? `${role}, ${party}` : role, key]),
  );
  printLine(`\nListening on ${url}. The API's page is ${url}/docs. Try:`);
  printLine(`  curl -H "Authorization: Bearer ${demoKeys[0]?.key ?? ''}" "${url}/v1/rasts?limit=3"`);
  printLine(`\nThis link opens the console, signed in:\n  ${signInLink(server)}`);
}
