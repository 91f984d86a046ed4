import { ReadModels, Storage } from '@gavel/application';
import { Controller } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { HealthCheckService, type HealthIndicatorResult } from '@nestjs/terminus';
import { Reads } from './http/route';
import type { Responses } from './responses';
import { Scheduler } from './scheduler';

@ApiTags('Service')
@Controller()
export class HealthController {
  constructor(
    private readonly health: HealthCheckService,
    private readonly storage: Storage,
    private readonly readModels: ReadModels,
    private readonly scheduler: Scheduler,
  ) {}

  /** The causes are in the server's log; this route is open, so it names only the part. */
  @Reads(
    'health',
    'anyone',
    'Health',
    'Whether the log, the scheduler and each read model are working; 503 if not',
  )
  check(): Promise<Responses['Health']> {
    const part = (name: string, up: boolean): HealthIndicatorResult => ({
      [name]: { status: up ? 'up' : 'down' },
    });
    return this.health.check([
      async () => part('log', await this.storage.store.read('health', 0).then(Boolean, () => false)),
      () => part('scheduler', !this.scheduler.failure),
      ...this.readModels.health.map(
        ({ name, stalled }) =>
          () =>
            part(name, !stalled),
      ),
    ]);
  }
}
