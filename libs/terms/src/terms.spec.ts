import { BUILT_IN_NAMES, BUILT_IN_TERMS, movedTo, readTerms, sectionIn, termsOfBucket, timetable } from '.';

const isolux = BUILT_IN_TERMS['isolux-2016'];
const least = {
  referenceEntity: 'Made-up Ltd',
  auctionDate: '2012-02-02',
  relevantCity: 'London',
  currency: 'EUR',
  capAmount: '1.5',
  initialMarketQuotationAmount: '1000000',
  maximumBidOfferSpread: '3',
  minimumInitialMarketSubmissions: 8,
  pricingIncrement: '0.125',
  quotationAmountIncrement: '50000',
  rastNotionalIncrement: '500000',
  roundingAmount: '50000',
};

describe('the timetable', () => {
  test.each([
    ['isolux-2016', '2016-08-22', '2016-08-30', '2016-08-25', '2016-08-26', '2016-08-22T10:00:00.000Z'],
    ['pdvsa-2017', '2017-12-12', '2017-12-18', '2017-12-14', '2017-12-29', '2017-12-08T22:00:00.000Z'],
    ['radioshack-2015', '2015-03-04', '2015-03-10', '2015-03-06', '2015-03-23', '2015-03-02T22:00:00.000Z'],
    ['liberty-2026', '2026-05-12', '2026-05-18', '2026-05-14', '2026-05-29', '2026-05-11T21:00:00.000Z'],
    [
      'banco-popular-2017',
      '2017-10-03',
      '2017-10-10',
      '2017-10-06',
      '2017-10-23',
      '2017-09-29T16:00:00.000Z',
    ],
  ])('of %s follows from the Auction Date alone', (name, fixing, settlement, nops, finalNops, letter) =>
    expect(timetable({ ...BUILT_IN_TERMS[name], settlementFloorDate: null })).toMatchObject({
      currencyFixingDate: fixing,
      auctionSettlementDate: settlement,
      nopsDate: nops,
      finalNopsDate: finalNops,
      bidderLetterDeadline: letter,
    }),
  );

  test('keeps city time across a clock change', () =>
    expect(timetable(movedTo(BUILT_IN_TERMS['liberty-2026'], '2026-03-09'))).toMatchObject({
      currencyPollOpensAt: '2026-03-06T18:45:00.000Z',
      customerRequestDeadline: '2026-03-06T22:00:00.000Z',
      initialBiddingOpensAt: '2026-03-09T13:30:00.000Z',
      correctionDeadline: '2026-03-09T17:00:00.000Z',
      auctionSettlementDate: '2026-03-12',
    }));

  test('polls on the morning after the fixing outside the Americas', () =>
    expect(timetable(isolux)).toMatchObject({
      currencyPollOpensAt: '2016-08-23T07:45:00.000Z',
      currencyRatesPublishedBy: '2016-08-23T09:00:00.000Z',
    }));

  test('settles no earlier than the floor date', () =>
    expect(timetable({ ...isolux, settlementFloorDate: '2016-09-05' }).auctionSettlementDate).toBe(
      '2016-09-05',
    ));

  test('cannot move to a holiday', () =>
    expect(() => movedTo(isolux, '2016-08-29')).toThrow('2016-08-29 is not a Business Day in London'));
});

describe('reading terms', () => {
  test.each(BUILT_IN_NAMES)('%s reads back whole, with nothing assumed', (name) =>
    expect(readTerms(JSON.parse(JSON.stringify(BUILT_IN_TERMS[name])))).toEqual({
      terms: BUILT_IN_TERMS[name],
      assumed: [],
    }),
  );

  test('what is left out comes from the 2026 form and is listed', () => {
    const { terms, assumed } = readTerms(least);
    expect(timetable(terms)).toMatchObject({ nopsDate: '2012-02-03', finalNopsDate: '2012-02-20' });
    expect(assumed).toEqual(expect.arrayContaining(['finalNopsPeriod', 'settlementFloorDate']));
    expect(assumed).not.toContain('capAmount');
  });

  test('takes any city with its zone and calendar', () => {
    const calendar = { name: 'Made-up', firstYear: 2012, lastYear: 2012, holidays: ['2012-02-03'] };
    const { terms } = readTerms({
      ...least,
      relevantCity: 'Singapore',
      timeZone: 'Asia/Singapore',
      calendar,
    });
    expect(timetable(terms)).toMatchObject({
      nopsDate: '2012-02-06',
      initialBiddingOpensAt: '2012-02-02T01:30:00.000Z',
    });
  });

  test('lays changes over built-in terms', () =>
    expect(readTerms({ basedOn: 'isolux-2016', relevantCity: 'Tokyo' }).terms).toMatchObject({
      buyIn: 'extended',
      timeZone: 'Asia/Tokyo',
    }));

  test.each([
    [{ capAmont: '1' }, 'terms.capAmont: is not a known field'],
    [{ roundingAmount: '0' }, 'terms.roundingAmount: must be more than zero'],
    [{ auctionDate: '2012-02-31' }, 'terms.auctionDate: must be a real date'],
    [{ auctionDate: '2040-02-01' }, 'outside the London calendar'],
    [{ relevantCity: 'Oslo' }, 'give terms.timeZone and terms.calendar'],
    [
      { initialPublicationTime: '14:00' },
      'terms.subsequentBiddingPeriod: must open after the first publication',
    ],
  ])('refuses %j', (change, message) => expect(() => readTerms({ ...least, ...change })).toThrow(message));
});

test('Banco Popular has its own quotation amounts and section numbers', () => {
  const terms = BUILT_IN_TERMS['banco-popular-2017'];
  expect(termsOfBucket(terms, 'Bucket 1').initialMarketQuotationAmount).toBe('500000');
  expect(termsOfBucket(terms, 'Bucket 2').initialMarketQuotationAmount).toBe('1000000');
  expect(['12(g)', '13(a)', '15(b)'].map((section) => sectionIn(terms, section))).toEqual([
    '12(g)',
    '14(a)',
    '16(b)',
  ]);
});
