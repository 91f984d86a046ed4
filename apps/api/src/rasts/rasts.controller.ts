import { ListRasts, type Page, type RastSummary } from '@gavel/application';
import { type Actor, OVERSIGHT_ROLES, PARTY_ROLES } from '@gavel/evidence';
import { Controller, Query } from '@nestjs/common';
import { QueryBus } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import { IsInstant, IsName, PagingInput } from '../http/fields';
import { Reader } from '../http/request';
import { Reads } from '../http/route';

class RastFilterInput extends PagingInput {
  @IsName({ optional: true }) auctionId?: string;
  @IsName({ optional: true, description: 'A credential bound to a party always gets its own' })
  party?: string;
  @IsInstant({ optional: true, description: 'Business time' }) asOf?: string;
}

@ApiTags('RASTs')
@Controller('v1/rasts')
export class RastsController {
  constructor(private readonly queries: QueryBus) {}

  @Reads('', [...OVERSIGHT_ROLES, ...PARTY_ROLES], 'RastPage', 'RASTs with their NOPS deadlines')
  list(@Reader() reader: Actor, @Query() filter: RastFilterInput): Promise<Page<RastSummary>> {
    return this.queries.execute(new ListRasts(reader, filter));
  }
}
