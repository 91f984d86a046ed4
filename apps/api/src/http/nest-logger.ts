import type { LoggerService } from '@nestjs/common';
import type { Level, Logger } from 'pino';

/** Sends Nest's messages to the same structured log. Its start-up chatter is for debugging only. */
export function nestLogger(log: Logger): LoggerService {
  const at =
    (level: Level) =>
    (message: unknown, ...rest: unknown[]): void => {
      const context = rest.at(-1);
      if (message instanceof Error) log[level]({ context, err: message }, message.message);
      else log[level]({ context }, typeof message === 'string' ? message : JSON.stringify(message));
    };
  return { log: at('debug'), warn: at('warn'), error: at('error') };
}
