import {
  ApplicationModule,
  type Caller,
  callerOf,
  Storage,
  storageOptions,
  SystemClock,
} from '@gavel/application';
import { NestFactory } from '@nestjs/core';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import type { INestApplicationContext } from '@nestjs/common';
import { setFlagsFromString } from 'node:v8';
import type { DataOptions } from './options';

export interface Application {
  commands: CommandBus;
  queries: QueryBus;
  context: INestApplicationContext;
  /** Whoever can open the database can do anything with it, so the command line acts as an administrator. */
  caller: Caller;
}

export async function withApplication<T>(
  { data }: DataOptions,
  work: (application: Application) => Promise<T>,
): Promise<T> {
  // By default the heap may grow to four times what is live, which a long rebuild or export then fills with garbage.
  setFlagsFromString('--heap-growing-percent=50');
  const storage = await Storage.open(storageOptions(data, process.env));
  try {
    const module = ApplicationModule.on(storage, new SystemClock());
    const context = await NestFactory.createApplicationContext(module, {
      logger: false,
      abortOnError: false,
    });
    try {
      const caller = callerOf({
        id: 'command-line',
        name: process.env.USER ?? 'operator',
        role: 'administrator',
      });
      return await work({
        commands: context.get(CommandBus),
        queries: context.get(QueryBus),
        context,
        caller,
      });
    } finally {
      await context.close();
    }
  } finally {
    await storage.close();
  }
}
