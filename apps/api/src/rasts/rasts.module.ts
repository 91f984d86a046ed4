import { Module } from '@nestjs/common';
import { RastsController } from './rasts.controller';

@Module({ controllers: [RastsController] })
export class RastsModule {}
