import { type Acknowledgement, type Caller, ConductAuction } from '@gavel/application';
import type { AuctionCommand } from '@gavel/auction';
import { present } from '@gavel/refusal';
import { Injectable } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { RecordedRefusal } from '../http/problem';

@Injectable()
export class Conductor {
  constructor(private readonly commands: CommandBus) {}

  async one(caller: Caller, auctionId: string, command: AuctionCommand): Promise<Acknowledgement> {
    return unlessRefused(await this.commands.execute(new ConductAuction(caller, auctionId, [command])));
  }
}

/** A single command's refusal is the request's error. */
export function unlessRefused([first]: Acknowledgement[]): Acknowledgement {
  const acknowledgement = present(first, 'an acknowledgement');
  if (acknowledgement.fault) throw new RecordedRefusal(acknowledgement.fault, acknowledgement);
  return acknowledgement;
}
