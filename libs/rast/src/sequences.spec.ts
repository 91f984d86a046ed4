import { yearsOf } from '@gavel/calendar';
import { madeUpRast } from '../../../test/support/made-up-rasts';
import { openActions, timelineOf } from '.';

const bond = (amount) => ({ identifier: 'BOND', amount });
const loan = (amount) => ({ identifier: 'LOAN', amount });
const priced = (price, amount) => ({ identifier: 'BOND', offers: [{ dealer: 'C', price, amount }] });
const quoted = (price, ...sellersOf) => ({
  ...{ identifier: 'LOAN', relevantSellerDeclined: true, soldTo: 'Q1' },
  quotations: [
    ...['B', 'Q1', 'Q2', 'Q3', 'Q4'].map((dealer) => ({ dealer, price, amount: '10000000' })),
    ...sellersOf.map(({ contract: { id } }) => ({ dealer: id, sellerOf: id })),
  ],
});
const actions = (rast, side, when) =>
  openActions(rast.contract, rast.state, rast.at(when), side, rast.instant(when));

// Liberty's Physical Settlement Date is Monday 2026-07-13, and an Isolux Auction RAST's is Thursday 2016-09-01.
let rast;
beforeEach(() => (rast = madeUpRast('liberty-2026')));

describe('a calendar that ends with 2026', () => {
  beforeEach(() => (rast.contract.terms.calendar = yearsOf(rast.contract.terms.calendar, 2026, 2026)));

  test('a notice is refused if its Physical Settlement Date cannot be counted', () => {
    rast.contract.terms.physicalSettlementPeriod = { by: 'obligation', bond: 200, loan: 200 };
    expect(rast.try('2026-05-14', 'GiveBuyerNotice', { obligations: [bond('1')] })).toBe('outside-calendar');
    expect(timelineOf(rast.contract, rast.state).at(-1).status).toBe('terminated');
  });

  test('so is a declaration whose valuation would be due in 2027', () => {
    rast.notify('BOND');
    const declare = (when) => rast.try(when, 'DeclareUndeliverable', { ...bond('1'), ground: 'illegality' });
    expect([declare('2026-12-29'), declare('2026-12-30')]).toEqual(['ok', 'outside-calendar']);
    expect(timelineOf(rast.contract, rast.state).at(-1).status).toBe('awaiting-valuation');
  });

  test('a buy-in that could be repeated only in 2027 leaves the RAST readable', () => {
    rast.notify('BOND');
    rast.do('2026-07-16', 'StartBuyIn', { ...bond('1'), buyInDate: '2026-12-21' });
    expect(actions(rast, 'seller', '2026-07-17')).not.toContain('StartBuyIn');
  });
});

test('the Physical Settlement Date stays when the loan that set it is delivered, and moves when it is replaced', () => {
  const dateAfter = (type, data) => {
    const each = madeUpRast('liberty-2026');
    each.contract.terms.physicalSettlementPeriod = { by: 'obligation', bond: 3, loan: 30 };
    each.do('2026-05-14', 'GiveBuyerNotice', { obligations: [bond('4000000'), loan('6000000')] });
    each.do('2026-06-01', type, data);
    return each.at('2026-06-02').physicalSettlementDate;
  };
  const replacements = [{ replaces: 'LOAN', replacedAmount: '6000000', identifier: 'BOND' }];
  expect([dateAfter('RecordDelivery', loan('6000000')), dateAfter('AmendNotice', { replacements })]).toEqual([
    '2026-07-13',
    '2026-06-03',
  ]);
});

test('the notices of one RAST hold 200 obligations', () => {
  rast.notify('BOND');
  const amend = (count) =>
    rast.try('2026-06-01', 'AmendNotice', {
      replacements: Array(count).fill({ replaces: 'BOND', replacedAmount: '1', identifier: 'LOAN' }),
    });
  expect([50, 50, 50, 50, 49].map(amend)).toEqual(['ok', 'ok', 'ok', 'limit-reached', 'ok']);
});

test('Seller is offered its notice from the cut-off on the NOPS Date', () =>
  expect(
    ['2026-05-14 16:00', '2026-05-14 16:01'].map((when) =>
      actions(rast, 'seller', when).includes('GiveSellerNotice'),
    ),
  ).toEqual([false, true]));

describe('buy-ins', () => {
  test('what Buyer delivers before the Buy-in Date needs no offer', () => {
    rast.notify('BOND');
    rast.do('2026-07-16', 'StartBuyIn', { ...bond('10000000'), buyInDate: '2026-07-20' });
    rast.do('2026-07-17', 'RecordDelivery', bond('4000000'));
    expect(rast.at('2026-07-20').deadlines.at(-1).action).toBe(
      'Obtain Buy-in Offers for USD 6,000,000 of BOND',
    );
    // 6,000,000 × (43% − 40%)
    expect(rast.do('2026-07-20', 'NotifyBuyInPrice', priced('43', '6000000')).settlement.cash).toBe('180000');
  });

  test.each([
    ['10000000', 'Obtain Buy-in Offers for USD 10,000,000 of BOND'],
    ['4000000', 'Deliver USD 6,000,000 of BOND'],
  ])('while %s is being bought in, the next action is: %s', (amount, action) => {
    rast.notify('BOND');
    rast.do('2026-07-16', 'StartBuyIn', { ...bond(amount), buyInDate: '2026-07-20' });
    const whole = 'Deliver USD 10,000,000 of BOND';
    expect(
      ['07-19 23:59', '07-20 00:00', '07-24 23:59', '07-25 00:00'].map(
        (when) => rast.at(`2026-${when}`).next.action,
      ),
    ).toEqual([whole, action, action, whole]);
  });

  test('Isolux: an early buy-in that found its price does not put off the one for non-delivery', () => {
    rast = madeUpRast('isolux-2016');
    rast.notify('BOND', '10000000', { subjectToRestructuringAgreement: true });
    rast.do('2016-08-26', 'StartBuyIn', { ...bond('4000000'), buyInDate: '2016-08-26' });
    rast.do('2016-08-26', 'NotifyBuyInPrice', priced('41', '4000000'));
    expect(rast.try('2016-09-02', 'StartBuyIn', { ...bond('6000000'), buyInDate: '2016-09-02' })).toBe('ok');
    expect(rast.try('2016-09-05', 'RecordDelivery', bond('1'))).toBe('delivery-suspended');
  });

  test('Isolux: Seller is shown the last day of the first Buy-in Period while it can use it', () => {
    rast = madeUpRast('isolux-2016');
    rast.notify('BOND');
    const shown = (when) => rast.at(when).deadlines.filter(({ kind }) => kind === 'buy-in');
    expect(['2016-09-01 23:59', '2016-09-02 00:00', '2016-09-06 00:00'].map(shown)).toMatchObject([
      [],
      [{ party: 'B', optional: true, dueDate: '2016-09-05' }],
      [],
    ]);
  });
});

describe('loans', () => {
  // Buyer's part is due on 17 November and fails on the 24th. Seller's is due on 4 December and fails on the 11th.
  test('Banco Popular: the parts of a loan that Buyer and Seller specified fail on their own dates', () => {
    rast = madeUpRast('banco-popular-2017');
    rast.notify('LOAN', '4000000');
    rast.do('2017-10-23', 'GiveSellerNotice', { obligations: [loan('6000000')] });
    const deliver = (amount) => rast.try('2017-11-27', 'RecordDelivery', loan(amount));
    expect([deliver('6000001'), deliver('1000000')]).toEqual(['delivery-suspended', 'ok']);
    // 4,000,000 × (40% − 35%), and then 5,000,000 × (40% − 30%)
    expect(rast.do('2017-11-28', 'RecordLoanQuotations', quoted('35')).settlement.cash).toBe('200000');
    expect(rast.do('2017-12-11', 'RecordLoanQuotations', quoted('30')).settlement.cash).toBe('500000');
  });

  test('a Revised Designation can be for all that one designee failed to take, after another took its share', () => {
    rast = madeUpRast('liberty-2026', { kind: 'customer-sell', seller: 'Last Fund', bidder: 'A' });
    rast.notify('LOAN');
    const designate = (when, amount) =>
      rast.try(when, 'DesignateForLoan', { ...loan(amount), side: 'seller', designee: 'Account 7' });
    for (const amount of ['4000000', '6000000']) designate('2026-05-15', amount);
    rast.do('2026-06-01', 'RecordDelivery', { ...loan('4000000'), designation: 2 });
    rast.do('2026-07-01', 'NotifyFailedDelivery', { designation: 3 });
    expect(['6000001', '6000000', '1'].map((amount) => designate('2026-07-02', amount))).toEqual([
      'beyond-notional',
      'ok',
      'beyond-notional',
    ]);
  });

  describe('a price that has reached a Related RAST', () => {
    let source;
    const apply = (when, more) =>
      rast.try(when, 'ApplyRelatedPrice', { identifier: 'LOAN', fromRastId: source.contract.id, ...more });
    beforeEach(() => {
      const family = [];
      const customers = { kind: 'customer-buy', buyer: 'First Fund', seller: 'A', bidder: 'A' };
      [source, rast] = [customers, {}].map((changes) => madeUpRast('liberty-2026', changes, family));
      for (const each of family) each.notify('LOAN');
      const designee = { designee: 'Account 7', relatedRastId: source.contract.id };
      rast.do('2026-05-14', 'DesignateForLoan', { ...loan('10000000'), ...designee });
      source.do('2026-07-20', 'RecordLoanQuotations', quoted('53', source, rast));
    });

    test('is reversed there first, so that the two never differ', () => {
      apply('2026-07-20');
      const reverse = (each, entry) => each.try('2026-07-21', 'ReverseEntry', { entry, reason: 'Mistyped' });
      expect([reverse(source, 2), reverse(rast, 3), reverse(source, 2)]).toEqual([
        'later-entry-depends',
        'ok',
        'ok',
      ]);
      source.do('2026-07-21', 'RecordLoanQuotations', quoted('35', source, rast));
      expect([apply('2026-07-21'), rast.last.data.settlement.cash]).toEqual(['ok', '500000']);
    });

    test('cannot be dated before it was found', () =>
      expect(apply('2026-07-21', { receivedAt: rast.instant('2026-07-20 11:59') })).toBe('invalid-input'));
  });
});
