import { type Caller, ImportAuction } from '@gavel/application';
import { forImport, readAuctionFile } from '@gavel/intake';
import { BUILT_IN_NAMES } from '@gavel/terms';
import { Controller, Query } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import { IsName, IsOneOf } from '../http/fields';
import { Upload, Writer } from '../http/request';
import { TakesFile, Writes } from '../http/route';
import type { Responses } from '../responses';

class FileOptionsInput {
  @IsOneOf(BUILT_IN_NAMES, { optional: true, description: 'Used in place of the file’s own terms' })
  terms?: string;
  @IsName({ optional: true }) bucket?: string;
}

@ApiTags('Auctions')
@Controller('v1/imports')
export class ImportsController {
  constructor(private readonly commands: CommandBus) {}

  @Writes('', ['administrator'], 'ImportReport', 'Record a past auction from its file')
  @TakesFile('An auction file')
  async import(
    @Writer() caller: Caller,
    @Upload() bytes: Buffer,
    @Query() options: FileOptionsInput,
  ): Promise<Responses['ImportReport']> {
    const file = readAuctionFile(bytes, options);
    return {
      ...(await this.commands.execute(new ImportAuction(caller, forImport(file)))),
      warnings: file.warnings,
    };
  }
}
