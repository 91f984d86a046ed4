import { RebuildReadModels } from '@gavel/application';
import { grouped } from '@gavel/money';
import { withApplication } from '../application';
import type { DataOptions } from '../options';
import { type OutputOptions, printJson, printTable, showProgress } from '../output';

export async function rebuild(names: string[], options: DataOptions & OutputOptions): Promise<void> {
  const progress = (projection: string, events: number): void => {
    showProgress(`${projection}: ${grouped(String(events))} events`);
  };
  const rebuilt = await withApplication(options, ({ commands }) =>
    commands.execute(new RebuildReadModels(names, progress)),
  );
  showProgress(undefined);
  if (options.json) rebuilt.forEach(printJson);
  else
    printTable(
      ['Read model', 'Rows'],
      rebuilt.map(({ projection, rows }) => [projection, grouped(String(rows))]),
    );
}
