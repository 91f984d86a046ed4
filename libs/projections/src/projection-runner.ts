import type { EventStore } from '@gavel/event-store';
import { openEvent } from '@gavel/evidence';
import type { DataSource, EntityManager } from 'typeorm';
import { Checkpoint, type Projection } from './projection';

export interface ProjectionHealth {
  name: string;
  /** Why its last run stopped short of the end of the log, or null if it did not. */
  stalled: string | null;
}

/** Keeps one read model in step with the log. Any number of processes may run the same one. */
export class ProjectionRunner {
  private stalled: string | null = null;
  private running: Promise<unknown> = Promise.resolve();
  private next: Promise<boolean> | undefined;

  constructor(
    readonly projection: Projection,
    private readonly store: EventStore,
    private readonly database: DataSource,
  ) {}

  get health(): ProjectionHealth {
    return { name: this.projection.name, stalled: this.stalled };
  }

  async prepare(): Promise<void> {
    const { name, version } = this.projection;
    await this.database
      .createQueryBuilder()
      .insert()
      .into(Checkpoint)
      .values({ projection: name, version, position: null })
      .orIgnore()
      .execute();
    if ((await this.checkpoint(this.database.manager)).version !== version) await this.reset();
  }

  /**
   * Applies everything acknowledged before this call. False if an unfinished append or an error is in the way;
   * the next call takes up from the same place. Callers that arrive together share one run.
   */
  catchUp(onProgress?: (events: number) => void): Promise<boolean> {
    this.next ??= this.running.then(() => {
      this.next = undefined;
      const run = this.run(onProgress);
      this.running = run;
      return run;
    });
    return this.next;
  }

  /** Empties the read model. The next catch-up fills it from the beginning of the log. */
  async reset(): Promise<void> {
    await this.database.transaction(async (manager) => {
      await this.checkpoint(manager, true);
      for (const table of this.projection.tables)
        await manager.createQueryBuilder().delete().from(table).execute();
      await manager.update(Checkpoint, this.projection.name, {
        position: null,
        version: this.projection.version,
      });
    });
  }

  async idle(): Promise<void> {
    await (this.next ?? this.running);
  }

  private async run(onProgress?: (events: number) => void): Promise<boolean> {
    try {
      for (;;) {
        const { position: from } = await this.checkpoint(this.database.manager);
        const { events, position, atEnd } = await this.store.readAll(from);
        if (position === from) {
          this.stalled = atEnd ? null : 'an earlier append has not finished';
          return atEnd;
        }
        const wanted = events.filter(({ stream }) =>
          this.projection.streams.some((prefix) => stream.startsWith(prefix)),
        );
        const applied = await this.database.transaction(async (manager) => {
          // Another process, or a rebuild, may have moved the checkpoint since it was read.
          if ((await this.checkpoint(manager, true)).position !== from) return false;
          if (wanted.length)
            await this.projection.apply(
              wanted.map((event) => openEvent(event)),
              manager,
            );
          await manager.update(Checkpoint, this.projection.name, { position });
          return true;
        });
        if (applied) onProgress?.(events.length);
        if (applied && atEnd) {
          this.stalled = null;
          return true;
        }
      }
    } catch (error) {
      this.stalled = (error as Error).message || 'the database is not available';
      return false;
    }
  }

  private checkpoint(manager: EntityManager, locked = false): Promise<Checkpoint> {
    const where = { projection: this.projection.name };
    return manager.findOneOrFail(Checkpoint, {
      where,
      ...(locked && { lock: { mode: 'pessimistic_write' } }),
    });
  }
}
