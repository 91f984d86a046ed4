import {
  actingSide,
  type Caller,
  type RastAcknowledgement,
  RastLog,
  RecordRastEntry,
} from '@gavel/application';
import type { TabledNotice } from '@gavel/intake';
import { Refusal, refuse, refuseAny } from '@gavel/refusal';
import type { INestApplicationContext } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { validated } from '../http/input.pipe';
import { inputOf } from './entry-routes';

const MAX_NOTICES = 1000;

/** Checks every notice's form and RAST before it records any. Each is then accepted or refused alone. */
export async function recordNotices(
  app: Pick<INestApplicationContext, 'get'>,
  caller: Caller,
  notices: TabledNotice[],
): Promise<(RastAcknowledgement & { line: number })[]> {
  if (notices.length > MAX_NOTICES) refuse('too-large', `a table holds at most ${MAX_NOTICES} notices`);
  const commands = [];
  for (const { rastId, line, type, data } of notices) {
    try {
      const request = caller.request && { ...caller.request, key: `${caller.request.key} line ${line}` };
      const command = new RecordRastEntry(
        { ...caller, request },
        rastId,
        type,
        validated(inputOf(type), data),
      );
      actingSide(
        caller.actor,
        (await app.get(RastLog, { strict: false }).find(caller.actor, rastId)).contract,
        type,
        data.side,
      );
      commands.push({ line, command });
    } catch (error) {
      if (error instanceof Refusal)
        refuseAny(
          error.faults.map((fault) => ({
            ...fault,
            field: [`line ${line}`, fault.field ?? []].flat().join(', '),
          })),
        );
      throw error;
    }
  }
  const answers = [];
  for (const { line, command } of commands)
    answers.push({ line, ...(await app.get(CommandBus, { strict: false }).execute(command)) });
  return answers;
}
