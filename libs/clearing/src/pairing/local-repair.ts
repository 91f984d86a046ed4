import { bestForest } from './best-forest';
import { compareScores, positionsIn, scoreOf, type Sizes, type Trade } from './positions';
import type { Steps } from './steps';
import { Subsets } from './subsets';

/** The parties in one repair. */
const WIDTH = 8;
/** About what a repair costs, in the steps of `bestForest`. */
const STEPS_PER_REPAIR = 14_000;
const STEPS_PER_TRADE = 40;

/**
 * Again and again, takes the RASTs among a few parties and pairs those amounts afresh. It keeps a result that is merely
 * as good, because moving on opens up other repairs.
 */
export function repairLocally(sizes: Sizes, start: Trade[], steps: Steps): Trade[] {
  const draw = fixedSequence();
  let trades = start;
  while (steps.spend(STEPS_PER_REPAIR + STEPS_PER_TRADE * trades.length)) {
    const chosen = neighbours(trades, draw);
    const among = ({ buyer, seller }: Trade): boolean => chosen.has(buyer) && chosen.has(seller);
    const old = trades.filter(among);
    // The order of the parties decides between equally good pairings.
    const owed = positionsIn(old)
      .map((position) => ({ ...position, order: draw(1000) }))
      .sort((first, second) => first.order - second.order);
    const fresh = bestForest(new Subsets(sizes, owed));
    if (compareScores(scoreOf(sizes, fresh), scoreOf(sizes, old)) <= 0)
      trades = [...trades.filter((trade) => !among(trade)), ...fresh];
  }
  return trades;
}

/** Up to `WIDTH` parties, most of them joined by RASTs, with a jump now and then to elsewhere in the pairing. */
function neighbours(trades: readonly Trade[], draw: (below: number) => number): Set<number> {
  const chosen = new Set<number>();
  for (let turn = 0; turn < WIDTH && chosen.size < WIDTH; turn += 1) {
    const leaving = trades.filter(({ buyer, seller }) => chosen.has(buyer) !== chosen.has(seller));
    const jump = chosen.size + 2 <= WIDTH && (!leaving.length || draw(4) === 0);
    const pool = jump ? trades : leaving;
    const trade = pool[draw(pool.length)];
    if (trade) chosen.add(trade.buyer).add(trade.seller);
  }
  return chosen;
}

/** The Park-Miller generator, always from the same seed. */
function fixedSequence(): (below: number) => number {
  let state = 1;
  return (below) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % below;
  };
}
