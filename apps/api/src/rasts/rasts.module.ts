import { Module } from '@nestjs/common';
import { EntriesController } from './entries.controller';
import { RastsController } from './rasts.controller';
import { WebhookSender } from './webhook-sender';

@Module({ controllers: [RastsController, EntriesController], providers: [WebhookSender] })
export class RastsModule {}
