import { readTermsDocument } from '@gavel/intake';
import { BUILT_IN_NAMES, BUILT_IN_TERMS } from '@gavel/terms';
import { readFileSync } from 'node:fs';
import { pdfOf, wrapped } from '../intake/made-up-files';
import { gavel } from '../support/command-line';
import { newFile, newFolder } from '../support/scratch';
import { shared } from './shared';

const nfe = shared('auctions/nfe-financing-2026.json');
const sample = [shared('intake/administrator-results-nfe-2026.json'), '--terms', nfe, '--json'];
const aliases = ['Inc.', 'LLC.'].flatMap((form) => ['--alias', `Dealer F Securities ${form}=Dealer F`]);
const textOf = (name) => readFileSync(shared('terms', `${name}.txt`), 'utf8');
const CLEAN = ['isolux-2016', 'pdvsa-2017', 'liberty-2026'];

test('the administrators’ NFE results, with the two spellings aliased, clear and import as the auction file does', async () => {
  const [{ file, warnings, ...expected }] = (await gavel(['clear', nfe, '--json'])).lines();
  expect((await gavel(['clear', ...sample, ...aliases])).lines()).toMatchObject([expected]);
  const data = ['--data', newFolder()];
  expect((await gavel(['import', ...sample, ...aliases, ...data])).lines()).toMatchObject([
    { added: true, fills: expected.fills },
  ]);
  expect((await gavel(['import', nfe, '--json', ...data])).lines()).toMatchObject([{ added: false }]);
});

test('their six carried quotes and four fills check, and the two spellings are warned of', async () => {
  const { status, lines, stderr } = await gavel(['check', ...sample]);
  const count = (kind) => lines().filter(({ figure }) => figure.startsWith(kind)).length;
  expect([status, count('carriedQuotes'), count('fills')]).toEqual([0, 6, 4]);
  expect(stderr).toMatch(/"Dealer F Securities Inc." and "Dealer F Securities LLC."/);
});

test.each(CLEAN)('%s equals the built-in terms, as text, hard-wrapped and as a PDF', async (name) => {
  const text = textOf(name);
  const curly = wrapped(text.replace(/"([^"\n]*)"/g, '“$1”'), 61).join('\r\n');
  for (const form of [text, curly])
    expect((await readTermsDocument(Buffer.from(form))).terms).toEqual(BUILT_IN_TERMS[name]);
  const pdf = await pdfOf(text.replace(/~~.*?~~|\*/g, ''), 100, 55);
  expect((await gavel(['terms', newFile(pdf, 'terms.pdf'), '--json'])).lines()).toEqual([
    BUILT_IN_TERMS[name],
  ]);
});

test.each(BUILT_IN_NAMES)('%s yields no wrong value, with its marks or without', async (name) => {
  for (const text of [textOf(name), textOf(name).replace(/~~|<\/?u>/g, '')]) {
    const { readings } = await readTermsDocument(Buffer.from(text));
    const read = readings.filter(({ status }) => status !== 'unreadable');
    expect(read.map(({ key, value }) => [key, value])).toEqual(
      read.map(({ key }) => [key, BUILT_IN_TERMS[name][key]]),
    );
    expect(read.length).toBeGreaterThan(20);
  }
});

test.each([
  [
    'radioshack-2015',
    ['Auction Date', 'Credit Event Resolution Request Date', 'Initial Market Quotation Amount'],
  ],
  [
    'banco-popular-2017',
    ['Affected Reference Entity', 'Auction Date', 'Cap Amount', 'Maximum Initial Market Bid-Offer Spread'],
  ],
])('%s names what it cannot read, and equals the built-in terms once that is given', async (name, terms) => {
  const path = shared('terms', `${name}.txt`);
  const { status, stdout, stderr } = await gavel(['terms', path, '--json']);
  expect([status, stdout]).toEqual([2, '']);
  for (const term of terms) expect(stderr).toContain(`${term}: cannot be read`);
  const set = [...stderr.matchAll(/--set (\w+)=/g)].flatMap(([, key]) => {
    const value = BUILT_IN_TERMS[name][key];
    return ['--set', `${key}=${typeof value === 'object' ? JSON.stringify(value) : value}`];
  });
  expect((await gavel(['terms', path, '--json', ...set])).lines()).toEqual([BUILT_IN_TERMS[name]]);
});
