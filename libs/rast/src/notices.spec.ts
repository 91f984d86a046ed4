import { madeUpRast } from '../../../test/support/made-up-rasts';

const bond = (amount = '10000000', identifier = 'BOND') => ({ obligations: [{ identifier, amount }] });
const pound = (rate, currency = 'USD') => [{ currency, per: 'GBP', rate, source: 'made up' }];

// Liberty: the NOPS Date is 2026-05-14, the Final NOPS Date 2026-05-29, and 30 Business Days later is 2026-07-13.
let rast;
beforeEach(() => (rast = madeUpRast('liberty-2026')));

test.each([
  ['isolux-2016', 'customer-buy', 'BOND', '2016-08-26', '2016-08-30'],
  ['isolux-2016', 'auction', 'BOND', '2016-08-26', '2016-09-01'],
  ['isolux-2016', 'customer-sell', 'BOND', '2016-08-26', '2016-09-05'],
  ['pdvsa-2017', 'auction', 'LOAN', '2017-12-29', '2018-02-13'],
  ['radioshack-2015', 'auction', 'BOND', '2015-03-23', '2015-05-04'],
  ['banco-popular-2017', 'auction', 'BOND', '2017-10-23', '2017-11-17'],
])(
  '%s, %s, %s: Final NOPS Date %s and Physical Settlement Date %s',
  (name, kind, identifier, finalNopsDate, date) => {
    const each = madeUpRast(name, { kind });
    each.notify(identifier);
    expect([each.contract.finalNopsDate, each.at(finalNopsDate).physicalSettlementDate]).toEqual([
      finalNopsDate,
      date,
    ]);
    expect([each.at(`${date} 23:59:59`).status, each.at(`${date} 24:00`).status]).toEqual([
      'awaiting-delivery',
      'delivery-overdue',
    ]);
  },
);

test('the longest period applies where bonds and loans differ', () => {
  rast.contract.terms.physicalSettlementPeriod = { by: 'obligation', bond: 3, loan: 30 };
  rast.notify('BOND', '4000000');
  expect(rast.at('2026-05-14').physicalSettlementDate).toBe('2026-06-03');
  rast.do('2026-05-14 13:00', 'AmendNotice', { additions: [{ identifier: 'LOAN', amount: '6000000' }] });
  expect(rast.at('2026-05-15').physicalSettlementDate).toBe('2026-07-13');
});

test.each([
  ['GiveBuyerNotice', '2026-05-14 16:00', 'ok'],
  ['GiveBuyerNotice', '2026-05-14 16:00:01', 'deadline-passed'],
  ['GiveSellerNotice', '2026-05-14 16:00', 'outside-period'],
  ['GiveSellerNotice', '2026-05-14 16:00:01', 'ok'],
  ['GiveSellerNotice', '2026-05-29 16:00', 'ok'],
  ['GiveSellerNotice', '2026-05-29 16:00:01', 'deadline-passed'],
])('%s at %s: %s', (type, when, answer) => expect(rast.try(when, type, bond())).toBe(answer));

test('with no notice the right passes to Seller, and then the RAST ends', () => {
  expect(rast.at('2026-05-14').next).toMatchObject({
    party: 'A',
    dueAt: '2026-05-14T20:00:00.000Z',
    dueInCity: '2026-05-14 16:00',
    rule: 'RAST, 2014 Definitions 8.2',
  });
  expect(rast.at('2026-05-29 23:59')).toMatchObject({
    status: 'seller-may-notify',
    outstanding: '10000000',
    next: { party: 'B' },
  });
  expect(rast.at('2026-05-30 00:00')).toMatchObject({
    status: 'terminated',
    lapsed: '10000000',
    next: null,
    until: null,
  });
});

test.each([
  [bond('1', 'NONE'), 'not-deliverable'],
  [bond('1', 'LONG'), 'not-deliverable'],
  [bond('1', 'GONE'), 'not-deliverable'],
  [bond('8000001', 'GILT'), 'beyond-notional'],
  [{ ...bond('8000001', 'GILT'), excess: true }, 'ok'],
  [{ ...bond(), side: 'seller' }, 'forbidden'],
  [{ ...bond(), subjectToRestructuringAgreement: true }, 'not-in-these-terms'],
])('Buyer’s notice of %j: %s', (data, answer) =>
  expect(rast.try('2026-05-14', 'GiveBuyerNotice', data)).toBe(answer),
);

test('after a short notice Seller may specify the rest, at the Revised Currency Rate, and Buyer cannot amend that', () => {
  rast.notify('BOND', '4000000');
  expect(rast.try('2026-05-20', 'GiveSellerNotice', bond('4000000', 'GILT'))).toBe('rate-missing');
  expect(
    rast.try('2026-05-20', 'GiveSellerNotice', { ...bond('4700000', 'GILT'), rates: pound('1.3') }),
  ).toBe('beyond-notional');
  rast.do('2026-05-20', 'GiveSellerNotice', { ...bond('4000000', 'GILT'), rates: pound('1.3') });
  expect(rast.at('2026-06-01')).toMatchObject({ outstanding: '9200000', lapsed: '800000' });
  expect(
    rast.try('2026-06-01', 'AmendNotice', {
      replacements: [{ replaces: 'GILT', replacedAmount: '1', identifier: 'BOND' }],
    }),
  ).toBe('nothing-outstanding');
  rast.do('2026-06-01', 'CorrectDescription', { identifier: 'GILT', description: 'Made-up 4% notes' });
  expect(rast.at('2026-06-01').position.lines[1].description).toBe('Made-up 4% notes');
});

test('an amendment converts at the Revised Currency Rate, until 11:00 on the Physical Settlement Date', () => {
  rast.notify('BOND');
  const amendment = {
    replacements: [{ replaces: 'BOND', replacedAmount: '2600000', identifier: 'GILT' }],
    rates: pound('1.3'),
  };
  expect(rast.do('2026-07-13 11:00', 'AmendNotice', amendment).lines).toMatchObject([
    { amount: '2000000', value: '2600000' },
  ]);
  expect(rast.try('2026-07-13 11:00:01', 'AmendNotice', amendment)).toBe('deadline-passed');
  expect(
    rast.try('2026-07-13 11:00', 'AmendNotice', {
      ...amendment,
      replacements: Array(3).fill(amendment.replacements[0]),
    }),
  ).toBe('beyond-notional');
  expect(
    rast.do('2026-07-13', 'RecordDelivery', { identifier: 'GILT', amount: '2000000' }).settlement.cash,
  ).toBe('1040000');
});

test('a delivery in another currency is paid at the Auction Currency Rate, in part and then in excess', () => {
  rast.notify('GILT', '8000000');
  expect(
    rast.do('2026-06-01', 'RecordDelivery', { identifier: 'GILT', amount: '3000000' }).settlement,
  ).toMatchObject({
    ...{ payer: 'seller', cash: '1500000', dueDate: '2026-06-01' },
    working: '3,750,000 × 40% = 1,500,000',
  });
  expect(rast.at('2026-06-01').movements).toMatchObject([
    { from: 'buyer', identifier: 'GILT', amount: '5000000', date: '2026-07-13' },
    { from: 'seller', amount: '2500000', againstDelivery: true },
    { from: 'seller', amount: '1500000', againstDelivery: false },
  ]);
  expect(rast.do('2026-06-02', 'RecordDelivery', { identifier: 'GILT', amount: '5100000' })).toMatchObject({
    excessAmount: '100000',
    settlement: { cash: '2500000' },
  });
  expect(rast.try('2026-06-02', 'RecordPayment', { payer: 'seller', amount: '4000000.01' })).toBe(
    'nothing-outstanding',
  );
  rast.do('2026-06-02', 'RecordPayment', { payer: 'seller', amount: '2000000', reference: 'W1' });
  expect(
    rast.try('2026-06-02', 'RecordPayment', {
      side: 'seller',
      payer: 'seller',
      amount: '2000000',
      reference: 'W1',
    }),
  ).toBe('already-recorded');
  expect(rast.at('2026-06-02')).toMatchObject({
    status: 'awaiting-payment',
    next: { action: 'Pay USD 2,000,000' },
  });
  rast.do('2026-06-03', 'RecordPayment', { payer: 'seller', amount: '2000000' });
  expect(rast.at('2026-06-03')).toMatchObject({ status: 'settled', delivered: '10000000', movements: [] });
});

test('a notice for more than the notional is paid only to the notional', () => {
  rast.notify('BOND', '10200000', { excess: true });
  expect(
    rast.do('2026-06-01', 'RecordDelivery', { identifier: 'BOND', amount: '10200000' }).settlement.cash,
  ).toBe('4000000');
});

// CHF 5,000,000 is GBP 4,000,000. The greater of that and the commitment is delivered, at 1.25 euros to the pound.
test.each([
  ['5000000', '5000000', '2000000'],
  ['3200000', '4000000', '2000000'],
])(
  'a Revolver drawing with a Deemed Commitment of %s counts as %s and is paid %s',
  (deemedCommitment, amount, cash) => {
    const banco = madeUpRast('banco-popular-2017');
    const obligations = [
      { identifier: 'REVOLVER', drawing: { currency: 'CHF', amount: '5000000', deemedCommitment } },
    ];
    expect(banco.do('2017-10-06', 'GiveBuyerNotice', { obligations }).lines).toMatchObject([{ amount }]);
    expect(banco.try('2017-10-09', 'NotifyAssetPackage', { identifier: 'REVOLVER', description: 'x' })).toBe(
      'not-in-these-terms',
    );
    expect(banco.do('2017-10-09', 'RecordDelivery', { identifier: 'REVOLVER', amount }).settlement.cash).toBe(
      cash,
    );
  },
);

describe('late records and reversals', () => {
  const telephoned = () => ({
    ...bond(),
    receivedAt: rast.instant('2026-05-14 15:30'),
    channel: 'telephone',
  });

  test('a telephoned notice counts from when it was received', () => {
    rast.do('2026-05-18', 'GiveBuyerNotice', telephoned());
    expect([rast.last.occurredAt, rast.at('2026-05-14 15:29').status, rast.at('2026-05-15').status]).toEqual([
      '2026-05-14T19:30:00.000Z',
      'awaiting-buyer-notice',
      'awaiting-delivery',
    ]);
  });

  test('but cannot undo what Seller has since done', () => {
    rast.do('2026-05-15', 'GiveSellerNotice', bond());
    expect(rast.try('2026-05-18', 'GiveBuyerNotice', telephoned())).toBe('later-entry-depends');
  });

  test('an entry is reversed once, by its own side, after those that rest on it', () => {
    rast.notify('BOND');
    rast.do('2026-06-01', 'RecordDelivery', { identifier: 'BOND', amount: '1000000' });
    const reverse = (entry, side = 'buyer') =>
      rast.try('2026-06-02', 'ReverseEntry', { entry, side, reason: 'Wrong RAST' });
    expect([reverse(1), reverse(2, 'seller'), reverse(2), reverse(2), reverse(1)]).toEqual([
      'later-entry-depends',
      'forbidden',
      'ok',
      'already-recorded',
      'ok',
    ]);
    expect([rast.at('2026-06-02').status, rast.state.entries.length]).toEqual(['terminated', 4]);
  });
});
