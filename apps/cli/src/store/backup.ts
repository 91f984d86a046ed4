import { storageOptions } from '@gavel/application';
import type { DataOptions } from '../options';
import { type OutputOptions, warn } from '../output';
import { checkBackup, writeBackup } from './backup-file';
import { readKeyFiles } from './key-files';
import { printOutcome, showEvents } from './outcome';
import { withSource } from './source';

export async function backup(options: DataOptions & OutputOptions & { out: string }): Promise<void> {
  const { data, out } = options;
  const storage = storageOptions(data, process.env);
  const written = withSource(storage, (pages) =>
    writeBackup(out, pages, () => readKeyFiles(storage.dataFolder), showEvents),
  );
  const checked = written.then(async () => {
    const { signingKeys, ...summary } = await checkBackup(out);
    if (!signingKeys.length)
      warn(`the data folder ${storage.dataFolder} has no signing key, so the backup has none`);
    return { ...summary, signingKeys: signingKeys.length };
  });
  await printOutcome(
    checked,
    options,
    `${out} is written and reads back whole. Keep it as secret as the store and its keys.`,
  );
}
