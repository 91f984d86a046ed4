import fc from 'fast-check';
import { netOf, positionsIn } from './positions';
import { smallGroupsFirst } from './small-groups-first';
import { Steps } from './steps';

test('every position is met, one RAST a pair, whatever the sizes and however few the steps', () =>
  fc.assert(
    fc.property(
      fc.array(fc.bigInt(-300n, 300n), { maxLength: 40, size: 'max' }),
      fc.bigInt(1n, 20n),
      fc.bigInt(1n, 8n),
      fc.nat(2000),
      (nets, increment, increments, steps) => {
        const some = nets.map((net, party) => ({ party, net }));
        const positions = [...some, { party: some.length, net: -netOf(some) }].filter(({ net }) => net);
        const sizes = { increment, leastRound: increment * increments };
        const trades = smallGroupsFirst(sizes, positions, new Steps(steps));
        expect(positionsIn(trades).sort((first, second) => first.party - second.party)).toEqual(positions);
        expect(new Set(trades.map(({ buyer, seller }) => `${buyer} ${seller}`)).size).toBe(trades.length);
        const netAt = (party) => positions.find((position) => position.party === party).net;
        expect(
          trades.every(({ buyer, seller, amount }) => amount > 0n && netAt(buyer) > 0n && netAt(seller) < 0n),
        ).toBe(true);
      },
    ),
    { numRuns: 500 },
  ));
