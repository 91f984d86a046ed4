import { type Acknowledgement, type Caller, ScheduleAuction } from '@gavel/application';
import { movedTo, readTerms } from '@gavel/terms';
import { Body, Controller, Param } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import { Writer } from '../http/request';
import { type Route, Writes } from '../http/route';
import {
  BidderListInput,
  InstitutionInput,
  PeriodChangeInput,
  ReasonInput,
  RescheduleInput,
  ScheduleInput,
  SourceRateInput,
} from './administration.inputs';
import { Conductor, unlessRefused } from './conductor';

const Takes = (path: string, summary: string): Route<'Acknowledgement'> =>
  Writes(path, ['administrator'], 'Acknowledgement', summary);

@ApiTags('Administrator')
@Controller('v1/auctions')
export class AdministrationController {
  constructor(
    private readonly conductor: Conductor,
    private readonly commands: CommandBus,
  ) {}

  @Takes('', 'Schedule a credit event and publish its first list of bidders')
  async schedule(
    @Writer() caller: Caller,
    @Body() { terms: source, auctionDate, ...rest }: ScheduleInput,
  ): Promise<Acknowledgement> {
    const { terms, assumed } = readTerms(source);
    const request = { ...rest, assumed, terms: auctionDate ? movedTo(terms, auctionDate) : terms };
    return unlessRefused(await this.commands.execute(new ScheduleAuction(caller, request)));
  }

  @Takes(':id/bidder-list-revisions', 'Section 1: add or remove Participating Bidders')
  reviseBidderList(
    @Writer() caller: Caller,
    @Param('id') id: string,
    @Body() data: BidderListInput,
  ): Promise<Acknowledgement> {
    return this.conductor.one(caller, id, { type: 'ReviseBidderList', data });
  }

  @Takes(':id/admissions', 'Section 1, 2026 form: admit an institution that applied by letter')
  admitBidder(
    @Writer() caller: Caller,
    @Param('id') id: string,
    @Body() data: InstitutionInput,
  ): Promise<Acknowledgement> {
    return this.conductor.one(caller, id, { type: 'AdmitBidder', data });
  }

  @Takes(':id/source-rates', 'Section 2(a): a rate from the Currency Rate Source')
  recordSourceRate(
    @Writer() caller: Caller,
    @Param('id') id: string,
    @Body() data: SourceRateInput,
  ): Promise<Acknowledgement> {
    return this.conductor.one(caller, id, { type: 'RecordSourceRate', data });
  }

  @Takes(':id/period-changes', 'Extend or postpone a period')
  changePeriod(
    @Writer() caller: Caller,
    @Param('id') id: string,
    @Body() data: PeriodChangeInput,
  ): Promise<Acknowledgement> {
    return this.conductor.one(caller, id, { type: 'ChangePeriod', data });
  }

  @Takes(':id/publication-releases', 'Sections 8 and 14: make the waiting publication now')
  releasePublication(
    @Writer() caller: Caller,
    @Param('id') id: string,
    @Body() data: ReasonInput,
  ): Promise<Acknowledgement> {
    return this.conductor.one(caller, id, { type: 'ReleasePublication', data });
  }

  @Takes(':id/abandonments', 'Section 13(c): stop an attempt that cannot give a price')
  abandonAttempt(
    @Writer() caller: Caller,
    @Param('id') id: string,
    @Body() data: ReasonInput,
  ): Promise<Acknowledgement> {
    return this.conductor.one(caller, id, { type: 'AbandonAttempt', data });
  }

  @Takes(':id/reschedulings', 'Sections 13(c) and 13(d): set the next attempt')
  rescheduleAuction(
    @Writer() caller: Caller,
    @Param('id') id: string,
    @Body() data: RescheduleInput,
  ): Promise<Acknowledgement> {
    return this.conductor.one(caller, id, { type: 'RescheduleAuction', data });
  }
}
