import { dec, least, plain } from '@gavel/money';
import type { Pairing, PairingProblem, Rast } from './pairing';

/** A valid pairing at once: the largest deliverer meets the largest taker until none is left. */
export function pairLargestFirst(problem: PairingProblem): Pairing {
  const [buyers = [], sellers = []] = [problem.delivers, problem.takesDelivery].map((side) =>
    side.map(({ bidder, amount }) => ({ bidder, left: dec(amount) })),
  );
  const rasts: Rast[] = [];
  for (;;) {
    const [buyer, seller] = [buyers, sellers].map((side) => side.sort((a, b) => b.left.cmp(a.left))[0]);
    if (!buyer || !seller || buyer.left.isZero() || seller.left.isZero())
      return { rasts, provenOptimal: false };
    const amount = least(buyer.left, seller.left);
    rasts.push({ buyer: buyer.bidder, seller: seller.bidder, amount: plain(amount) });
    buyer.left = buyer.left.minus(amount);
    seller.left = seller.left.minus(amount);
  }
}

export function pair(problem: PairingProblem): Pairing {
  return pairLargestFirst(problem);
}
