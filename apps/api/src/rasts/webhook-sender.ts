import { Webhooks } from '@gavel/application';
import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { Repeater } from '../repeater';
import { Settings } from '../settings';

const LOOK_MS = 1000;

/** Each endpoint has its own loop, so that a slow one delays no other. */
@Injectable()
export class WebhookSender implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly stopping = new AbortController();
  private readonly loops: Repeater[];

  constructor(
    private readonly webhooks: Webhooks,
    private readonly settings: Settings,
  ) {
    this.loops = settings.webhooks.map(
      (endpoint) => new Repeater('Webhooks', LOOK_MS, () => webhooks.sendDue(endpoint, this.stopping.signal)),
    );
  }

  async onApplicationBootstrap(): Promise<void> {
    for (const endpoint of this.settings.webhooks) await this.webhooks.register(endpoint);
    for (const loop of this.loops) loop.start();
  }

  async onModuleDestroy(): Promise<void> {
    this.stopping.abort();
    await Promise.all(this.loops.map((loop) => loop.stop()));
  }
}
