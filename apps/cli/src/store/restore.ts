import { storageOptions, withLog } from '@gavel/application';
import { copyLog } from '@gavel/event-store';
import type { DataOptions } from '../options';
import type { OutputOptions } from '../output';
import { backupPages, checkBackup } from './backup-file';
import { missingKeyFiles, writeKeyFiles } from './key-files';
import { printOutcome, showEvents } from './outcome';

export async function restore(file: string, options: DataOptions & OutputOptions): Promise<void> {
  const storage = storageOptions(options.data, process.env);
  // Nothing is written until the whole file has been checked, and no key goes into the folder of another log.
  const restored = checkBackup(file).then(async ({ signingKeys }) => {
    const missing = missingKeyFiles(storage.dataFolder, signingKeys);
    const copied = await withLog(storage, (store) => copyLog(backupPages(file), store, showEvents));
    await writeKeyFiles(storage.dataFolder, missing);
    return { ...copied, signingKeys: signingKeys.length };
  });
  await printOutcome(
    restored,
    options,
    'The store reads back as the backup. Its read models fill when it is next used.',
  );
}
