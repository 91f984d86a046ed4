import { EmbeddedPostgres, type EventStore, PostgresEventStore } from '@gavel/event-store';
import { allProjections, openReadModels, type Projection } from '@gavel/projections';
import type { DataSource } from 'typeorm';

export interface StorageOptions {
  /** Holds the embedded PostgreSQL, unless there is a `databaseUrl`, and whatever is kept outside the database. */
  dataFolder: string;
  databaseUrl?: string;
}

/** A data folder named on the command line selects the embedded store, whatever the environment says. */
export function storageOptions(
  dataFolder: string | undefined,
  environment: NodeJS.ProcessEnv,
): StorageOptions {
  if (dataFolder !== undefined) return { dataFolder };
  const { GAVEL_DATA, DATABASE_URL } = environment;
  return { dataFolder: GAVEL_DATA || '.gavel', databaseUrl: DATABASE_URL || undefined };
}

/** The log and the read models' database, opened together and closed in reverse. */
export class Storage {
  private constructor(
    readonly options: StorageOptions,
    readonly store: EventStore,
    readonly database: DataSource,
    readonly projections: readonly Projection[],
    readonly close: () => Promise<void>,
  ) {}

  static async open(options: StorageOptions): Promise<Storage> {
    const opened: (() => Promise<void>)[] = [];
    const close = async (): Promise<void> => {
      for (const step of opened.splice(0).reverse()) await step();
    };
    try {
      let url = options.databaseUrl;
      if (url === undefined) {
        const embedded = await EmbeddedPostgres.open(options.dataFolder);
        opened.push(() => embedded.release());
        url = embedded.url;
      }
      const store = await PostgresEventStore.open(url);
      opened.push(() => store.close());
      const projections = allProjections(store);
      const database = await openReadModels(url, projections);
      opened.push(() => database.destroy());
      return new Storage(options, store, database, projections, close);
    } catch (error) {
      await close();
      throw error;
    }
  }
}
