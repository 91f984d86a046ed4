import fc from 'fast-check';
import { SeenIds } from './seen-ids';

test('it answers as a Map does, however far it has grown', () => {
  const ids = fc.sample(
    fc.oneof(fc.string({ unit: 'grapheme', maxLength: 30 }), fc.nat(3000).map(String)),
    12_000,
  );
  const [seen, lines] = [new SeenIds(), new Map()];
  const expected = ids.map((id, line) => (lines.has(id) ? lines.get(id) : void lines.set(id, line)));
  expect(ids.map((id, line) => seen.add(id, line))).toEqual(expected);
  expect(lines.size).toBeLessThan(10_000);
});
