import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import { EXAMPLE, example, gavel, modulesLoadedBy } from '../support/command-line';
import { newFile, newFolder } from '../support/scratch';
import { pdfOf, RESULTS, TABLES, tables, TERMS_DOCUMENT, termsDocument } from './made-up-files';

test('the terms of a PDF are one line, with which the administrators’ results check', async () => {
  const pdf = newFile(await pdfOf(termsDocument().replace(/~~.*?~~ /g, '')), 'terms.pdf');
  const { lines, stdout } = await gavel(['terms', pdf, '--json']);
  expect(lines()).toMatchObject([example().terms]);
  const checked = await gavel([
    'check',
    RESULTS,
    '--terms',
    newFile(stdout),
    '--alias',
    'Dealer F Ltd=Dealer F',
  ]);
  expect(checked).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('All 15 figures agree.'),
    stderr: expect.stringContaining('order of receipt'),
  });
});

test('an unreadable term exits 2 by its name, beside the passages of the rest', async () => {
  const path = newFile(termsDocument().replace('~~1.00~~', '1.00'), 'terms.txt');
  expect(await gavel(['terms', path])).toMatchObject({
    status: 2,
    stdout: expect.stringContaining('> "Auction Date" means ~~14 January~~ 25 March 2026.'),
    stderr: expect.stringMatching(/Cap Amount: cannot be read .* --set capAmount=/),
  });
});

test.each([
  ['is damaged', Buffer.from('%PDF-1.7\nnothing'), /the PDF is damaged/],
  [
    'unpacks without end',
    Buffer.concat([
      Buffer.from('%PDF-1.7\nstream\n'),
      deflateSync(deflateSync(Buffer.alloc(65 * 2 ** 20), { level: 1 })),
    ]),
    /unpacks to more than/,
  ],
])('a PDF that %s exits 2', async (_, bytes, message) => {
  expect(await gavel(['terms', newFile(bytes, 'terms.pdf')])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});

test('a folder clears, with its own terms or a Terms document', async () => {
  for (const terms of [[], ['--terms', TERMS_DOCUMENT]])
    expect((await gavel(['clear', TABLES, ...terms, '--json'])).lines()).toMatchObject([example().published]);
});

test('a blank auction clears once it is filled in, and is never written over', async () => {
  const out = newFolder();
  await gavel(['template', 'auction', '--out', out]);
  expect(readdirSync(out)).toContain('final-list.csv');
  for (const [name, text] of Object.entries(tables())) {
    const blank = readFileSync(join(out, name), 'utf8');
    const rows = text.slice(text.indexOf('\n') + 1);
    if (name !== 'published.csv') writeFileSync(join(out, name), blank + rows);
  }
  expect((await gavel(['clear', out, '--json'])).lines()).toMatchObject([
    { ...example().published, warnings: [] },
  ]);
  expect(await gavel(['template', 'auction', '--out', out])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('already exists'),
  });
});

test('clearing a JSON file loads no reader of another format', async () => {
  const loaded = await modulesLoadedBy(['clear', EXAMPLE]);
  expect(loaded).toContain('lossless-json');
  expect(loaded).not.toMatch(/node_modules.(saxes|csv-|unpdf|write-excel)/);
});
