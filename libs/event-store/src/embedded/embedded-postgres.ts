import { refuse } from '@gavel/refusal';
import { mkdirSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Client } from 'pg';
import { lock } from 'proper-lockfile';
import { Cluster } from './cluster';

const KEEPER = 'gavel-keeper';
const STARTING_OR_STOPPING = '57P03';
const PAUSE_MS = 100;
const MAX_PAUSES = 1200;

/**
 * A share in the PostgreSQL server of a data folder. Each process that uses the server keeps one idle connection open.
 * The first starts the server, any of them restarts it if it dies, and the last to leave stops it.
 */
export class EmbeddedPostgres {
  private readonly cluster: Cluster;
  private keeper: Client | undefined;
  private port: number | undefined;
  private reviving: Promise<void> | undefined;
  private released = false;

  private constructor(readonly dataFolder: string) {
    this.cluster = new Cluster(join(dataFolder, 'postgres'));
  }

  static async open(dataFolder: string): Promise<EmbeddedPostgres> {
    try {
      mkdirSync(dataFolder, { recursive: true, mode: 0o700 });
      const server = new EmbeddedPostgres(realpathSync(dataFolder));
      await server.join();
      return server;
    } catch (error) {
      const { syscall, message } = error as NodeJS.ErrnoException;
      if (syscall) refuse('store-unavailable', `the data folder ${dataFolder} cannot be used: ${message}`);
      throw error;
    }
  }

  get url(): string {
    return this.cluster.url(this.port ?? 0);
  }

  async release(): Promise<void> {
    this.released = true;
    await this.reviving;
    await this.locked(async () => {
      const keeper = this.keeper;
      if (!keeper) return;
      // Renamed first, because a closed connection lingers in pg_stat_activity.
      await keeper.query("SET application_name = 'gavel-leaving'");
      const others = await keeper.query('SELECT FROM pg_stat_activity WHERE application_name = $1', [KEEPER]);
      await keeper.end();
      if (!others.rowCount) await this.cluster.stop();
    });
  }

  private async join(): Promise<void> {
    await this.locked(async () => {
      const running = this.cluster.runningPort();
      if (running && (await this.keep(running))) return;
      if (!(await this.keep(await this.cluster.start(this.port ?? running)))) {
        refuse('store-unavailable', `PostgreSQL started in ${this.dataFolder} but does not answer`);
      }
    });
  }

  /** Opens this process's connection. False if this folder's server is not on that port. */
  private async keep(port: number): Promise<boolean> {
    for (let pauses = 0; pauses < MAX_PAUSES; pauses += 1) {
      const client = new Client({
        connectionString: this.cluster.url(port),
        application_name: KEEPER,
        connectionTimeoutMillis: 10_000,
      });
      client.on('error', () => undefined);
      try {
        await client.connect();
        const { rows } = await client.query<{ cluster_name: string }>('SHOW cluster_name');
        if (rows[0]?.cluster_name !== this.cluster.name) throw new Error('another cluster');
        client.once('end', () => {
          this.keeper = undefined;
          if (!this.released) this.reviving = this.revive();
        });
        [this.keeper, this.port] = [client, port];
        return true;
      } catch (error) {
        await client.end();
        if ((error as { code?: string }).code !== STARTING_OR_STOPPING) return false;
        await sleep(PAUSE_MS);
      }
    }
    return false;
  }

  /** Until it succeeds, callers are refused with `store-unavailable` and health shows the store down. */
  private async revive(): Promise<void> {
    while (!this.released && !this.keeper) await this.join().catch(() => sleep(5 * PAUSE_MS));
  }

  private async locked(work: () => Promise<void>): Promise<void> {
    const unlock = await lock(this.dataFolder, {
      lockfilePath: join(this.dataFolder, 'postgres.lock'),
      stale: 5000,
      retries: { retries: MAX_PAUSES, factor: 1, minTimeout: PAUSE_MS },
      // PostgreSQL's own lock file still prevents a second server.
      onCompromised: () => undefined,
    });
    try {
      await work();
    } finally {
      await unlock().catch(() => undefined);
    }
  }
}
