import { REFUSAL_STATUS } from '@gavel/refusal';
import { execFile, spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { ROOT, serve } from './support/command-line';
import { newFolder } from './support/scratch';

const page = (path) => readFileSync(join(ROOT, path), 'utf8');
const pages = readdirSync(join(ROOT, 'docs'))
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`);
const hasCurl = spawnSync('sh', ['-c', 'command -v curl']).status === 0;

(hasCurl || process.env.CI ? test : test.skip)('the walk-through does what it says', async () => {
  const DATA = newFolder();
  const server = await serve(['--demo', '--data', DATA]);
  try {
    const script = [...page('docs/walk-through.md').matchAll(/```sh\n([^]*?)```/g)]
      .map(([, block]) => block)
      .join('');
    const env = { ...process.env, DATA, URL: server.url, no_proxy: '127.0.0.1' };
    const { stdout } = await promisify(execFile)('sh', ['-ec', script], { cwd: ROOT, env });
    const answers = stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect(answers.filter(({ code }) => code)).toMatchObject([{ code: 'spread-too-wide', section: '4' }]);
    expect(answers.find(({ attempts }) => attempts).attempts[0].buckets[0].initialInformation).toMatchObject([
      { initialMarketMidpoint: '40.5', openInterest: { side: 'sell', amount: '12000000' } },
    ]);
    expect(answers.at(-1).items).toMatchObject([
      { buyer: 'Ash', seller: 'Oak', amount: '8000000', referencePrice: '39.5' },
      { buyer: 'Made-up Fund', seller: 'Ash', amount: '3000000' },
    ]);
  } finally {
    await server.stop();
  }
});

test('every refusal code is documented, with its status', () => {
  const rows = [...page('docs/refusals.md').matchAll(/^\| `([a-z-]+)` +\| (\d+)/gm)];
  expect(Object.fromEntries(rows.map(([, code, status]) => [code, Number(status)]))).toEqual(REFUSAL_STATUS);
});

test('every link leads somewhere, and the README lists every page', () => {
  const targets = (path) =>
    [...page(path).matchAll(/\]\((?!https?:)([^)#]+)/g)].map(([, target]) => join(dirname(path), target));
  expect(
    ['README.md', ...pages].flatMap(targets).filter((target) => !existsSync(join(ROOT, target))),
  ).toEqual([]);
  expect(targets('README.md')).toEqual(expect.arrayContaining(pages));
});
