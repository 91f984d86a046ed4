// `gavel clear` beside Node doing nothing. It uses a real auction if the reference material is at hand.
const { existsSync } = require('node:fs');
const { join } = require('node:path');
const { BIN, count, medianSeconds, node } = require('./measure');

// Loading extra certificates would slow both, and flatter the ratio.
const BARE = { NODE_EXTRA_CA_CERTS: undefined };

module.exports = async () => {
  const real = join(
    process.env.GAVEL_SHARED ?? join(__dirname, '..', '..', 'shared'),
    'auctions',
    'nfe-financing-2026.json',
  );
  const file = existsSync(real) ? real : join(__dirname, '..', 'examples', 'made-up-auction.json');
  const [ours, theirs] = await medianSeconds(
    21,
    () => node([BIN, 'clear', file], BARE),
    () => node(['-e', '0'], BARE),
  );
  const work = `gavel clear on ${file === real ? 'a real' : 'the made-up'} auction, beside node -e 0`;
  return [
    {
      work,
      measured: `${count(ours * 1000)} ms`,
      baseline: `${count(theirs * 1000)} ms`,
      ratio: ours / theirs,
      target: '6 or less',
      met: ours / theirs <= 6,
    },
  ];
};
