import { Module } from '@nestjs/common';
import { Demo } from './demo';
import { DemoController } from './demo.controller';

/** Loaded only by `serve --demo`, so no other server has a clock that can be moved. */
@Module({ controllers: [DemoController], providers: [Demo] })
export class DemoModule {}
