import { readFileSync } from 'node:fs';
import * as gavel from '.';

const file = readFileSync('examples/made-up-auction.json');
const auction = JSON.parse(file.toString());

test.each([
  ['bytes', file],
  ['text', file.toString()],
  ['an object', auction],
])('an auction clears from %s', (_, given) =>
  expect(gavel.clear(given).auctionFinalPrice).toBe(auction.published.auctionFinalPrice),
);

test('bad input is a Refusal that names the field', () => {
  expect(() => gavel.clear(undefined)).toThrow(gavel.Refusal);
  expect(() => gavel.clear({ ...auction, initialMarkets: [{ bidder: 'A', bid: 'x', offer: 1 }] })).toThrow(
    'initialMarkets[0].bid',
  );
});

test('no released name goes missing', () =>
  expect(Object.keys(gavel)).toEqual(
    expect.arrayContaining([
      'addBusinessDays',
      'BUILT_IN_TERMS',
      'builtInCalendar',
      'clear',
      'clearBuckets',
      'pair',
      'pairingFlaw',
      'readPublicKeys',
      'readTerms',
      'Refusal',
      'timetable',
      'verifyBundle',
    ]),
  ));
