import type { Command } from 'commander';
import { type DataOptions, onLog, printing } from '../options';
import type { OutputOptions } from '../output';

type Options = DataOptions & OutputOptions;

const STORE_HELP =
  'a data folder, a postgres:// or esdb:// address, or env:NAME for the address in that variable';

export function addStoreCommands(program: Command): void {
  program.commandsGroup('Looking after the store:');

  onLog(printing(program.command('backup')))
    .description('Write the whole log and the signing keys to one file. Safe while a server runs.')
    .requiredOption('--out <file>', 'a file that does not exist yet. It holds sealed bids and private keys')
    .action(async (options: Options & { out: string }) => (await import('./backup.js')).backup(options));

  onLog(printing(program.command('restore')))
    .description('Check a backup, and put its log and signing keys into an empty store of any kind.')
    .argument('<file>', 'what "backup" wrote')
    .action(async (file: string, options: Options) => (await import('./restore.js')).restore(file, options));

  printing(program.command('copy-store'))
    .description(
      'Copy the log to another store, hashes intact. Run it again to resume, or to add what is new.',
    )
    .argument('<from>', STORE_HELP)
    .argument('<to>', 'the same; it must be empty, or hold the beginning of the same log')
    .action(async (from: string, to: string, options: OutputOptions) =>
      (await import('./copy-store.js')).copyStore(from, to, options),
    );
}
