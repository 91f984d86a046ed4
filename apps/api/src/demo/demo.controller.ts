import { Controller, Body } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { IsInstant } from '../http/fields';
import { Computes } from '../http/route';
import type { Responses } from '../responses';
import { Demo } from './demo';

class ClockInput {
  @IsInstant() to!: string;
}

@ApiTags('Demo')
@Controller('v1/demo')
export class DemoController {
  constructor(private readonly demo: Demo) {}

  @Computes(
    'clock',
    ['administrator'],
    'Clock',
    'Move the demo’s clock forward, doing all that falls due on the way',
  )
  async moveClock(@Body() { to }: ClockInput): Promise<Responses['Clock']> {
    return { now: await this.demo.moveClock(to) };
  }
}
