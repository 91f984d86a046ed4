import { Global, Module } from '@nestjs/common';
import { DocumentsController } from './documents.controller';
import { LiveTablesController } from './live-tables.controller';
import { UploadReader } from './upload-reader';

/** Global, so that every route that takes a file waits in the same lanes. */
@Global()
@Module({
  controllers: [DocumentsController, LiveTablesController],
  providers: [UploadReader],
  exports: [UploadReader],
})
export class IntakeModule {}
