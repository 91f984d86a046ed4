import type { Command } from 'commander';
import { onLog, printing } from '../options';
import type { RastsOptions } from './rasts';

export function addRastCommands(program: Command): void {
  program.commandsGroup('Middle office:');

  onLog(printing(program.command('rasts')))
    .description('List RASTs with their NOPS deadlines and status.')
    .option(
      '--as-of <instant>',
      'the business time at which to show them, such as 2016-08-25T12:00:00Z (default: now)',
    )
    .option('--auction <id>', 'only those of one auction')
    .option('--party <name>', 'only those of one party')
    .action(async (options: RastsOptions) => (await import('./rasts.js')).listRasts(options));
}
