// Settles made-up books of two sizes through the command line, and reports the ratio of their times and the peak memory.
const { spawn } = require('node:child_process');
const { once } = require('node:events');
const { appendFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');

const ROOT = join(__dirname, '..');
const [SMALL, LARGE] = [100_000, 1_000_000];
const [MAX_RATIO, MAX_MEGABYTES] = [12, 300];

/** The example book over and over, each trade with its own id, notional and counterparty. */
function writeBook(path, trades) {
  const [header, ...rows] = readFileSync(join(ROOT, 'examples', 'made-up-book.csv'), 'utf8')
    .trim()
    .split('\n');
  writeFileSync(path, `${header}\n`);
  for (let start = 0; start < trades; start += 10_000) {
    const lines = Array.from({ length: 10_000 }, (_, offset) => {
      const index = start + offset;
      const cells = rows[index % rows.length].split(',');
      cells[0] = `MADE-UP-TRADE-${String(index).padStart(10, '0')}`;
      cells[4] = String(100_000 + ((index * 7919) % 50_000) * 1000);
      cells[9] = `Made-up Dealer ${index % 200}`;
      return `${cells.join(',')}\n`;
    });
    appendFileSync(path, lines.join(''));
  }
}

async function settle(folder, trades) {
  const [book, probe, usage] = ['book.csv', 'probe.js', 'usage.json'].map((name) => join(folder, name));
  writeBook(book, trades);
  writeFileSync(
    probe,
    `process.on('exit', () => require('fs').writeFileSync(${JSON.stringify(usage)}, JSON.stringify(process.resourceUsage())));`,
  );
  const command = [
    join(ROOT, 'bin', 'gavel.js'),
    'settle-book',
    book,
    '--terms',
    'isolux-2016',
    '--final-price',
    '15.75',
    '--json',
  ];

  const started = performance.now();
  const child = spawn(process.execPath, ['--require', probe, ...command], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  let lines = 0;
  child.stdout.on('data', (bytes) => {
    for (let at = bytes.indexOf(10); at >= 0; at = bytes.indexOf(10, at + 1)) lines += 1;
  });
  const [status] = await once(child, 'close');
  const seconds = (performance.now() - started) / 1000;
  if (status !== 0 || lines !== trades)
    throw new Error(`settle-book exited with ${status} after ${lines} of ${trades} lines`);

  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(readFileSync(usage, 'utf8'));
  return {
    trades,
    seconds,
    cpuSeconds: (userCPUTime + systemCPUTime) / 1e6,
    peakMegabytes: (maxRSS * 1024) / 1e6,
  };
}

async function benchSettleBook() {
  const folder = mkdtempSync(join(tmpdir(), 'gavel-bench-'));
  try {
    const small = await settle(folder, SMALL);
    const large = await settle(folder, LARGE);
    const ratio = large.seconds / small.seconds;
    const { peakMegabytes } = large;
    const met = ratio <= MAX_RATIO && peakMegabytes < MAX_MEGABYTES;
    return { small, large, ratio, cpuRatio: large.cpuSeconds / small.cpuSeconds, peakMegabytes, met };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

module.exports = { benchSettleBook };

if (require.main === module) {
  benchSettleBook().then(({ small, large, ratio, cpuRatio, met }) => {
    for (const { trades, seconds, cpuSeconds, peakMegabytes } of [small, large])
      console.log(
        `${trades.toLocaleString('en')} trades: ${seconds.toFixed(1)} s, ${cpuSeconds.toFixed(1)} s of CPU, peak ${peakMegabytes.toFixed(0)} MB`,
      );
    console.log(
      `Ratio ${ratio.toFixed(1)}, by CPU ${cpuRatio.toFixed(1)}. At most ${MAX_RATIO}, in under ${MAX_MEGABYTES} MB: ${met ? 'met' : 'missed'}.`,
    );
    process.exitCode = met ? 0 : 1;
  });
}
