import fc from 'fast-check';
import { DateTime } from 'luxon';
import { readTable } from '.';

const cell = async (text, kind, options = {}) =>
  (
    await readTable(
      Buffer.from(`x\ty\n${text}\t1`),
      { x: { kind, signed: true }, y: { kind: 'text' } },
      options,
    )
  ).rows[0].values.x;

/** Without the option, a value is read rightly or its option is asked for. It is never read wrongly. */
async function expectRoundTrip(text, kind, options, value) {
  expect(await cell(text, kind, options)).toBe(value);
  const asked = (error) => (error.faults[0].option in options ? value : error.message);
  expect(await cell(text, kind).catch(asked)).toBe(value);
}

test('an amount that Intl writes, in any of these locales, is read back', () =>
  fc.assert(
    fc.asyncProperty(
      fc.oneof(fc.bigInt(-(10n ** 17n) + 1n, 10n ** 17n - 1n), fc.bigInt(0n, 10n ** 6n)),
      fc.constantFrom('', '.5', '.25', '.125', '.001'),
      fc.constantFrom(
        ['en-US', 'point'],
        ['en-IN', 'point'],
        ['de-CH', 'point'],
        ['de-DE', 'comma'],
        ['fr-FR', 'comma'],
        ['sv-SE', 'comma'],
      ),
      fc.constantFrom(
        {},
        { useGrouping: false },
        { style: 'currency', currency: 'EUR' },
        { style: 'currency', currency: 'CHF', currencySign: 'accounting' },
      ),
      async (whole, fraction, [locale, decimalMark], style) => {
        const value = `${whole}${fraction}`;
        const text = new Intl.NumberFormat(locale, { ...style, maximumFractionDigits: 3 }).format(value);
        await expectRoundTrip(text, 'amount', { decimalMark }, value);
      },
    ),
  ));

test('a price in eighths is read back as a decimal, a percentage or a fraction', () =>
  fc.assert(
    fc.asyncProperty(fc.nat(199), fc.integer({ min: 1, max: 7 }), async (whole, eighths) => {
      const value = `${whole}.${['', '125', '25', '375', '5', '625', '75', '875'][eighths]}`;
      for (const text of [
        value,
        `${value}%`,
        value.replace('.', ','),
        `${whole} ${eighths}/8`,
        `${whole}${' ⅛¼⅜½⅝¾⅞'[eighths]}`,
      ])
        expect(await cell(text, 'price')).toBe(value);
    }),
  ));

test('a date that Luxon writes, in any of these forms, is read back', () =>
  fc.assert(
    fc.asyncProperty(
      fc.nat(36_000),
      fc.constantFrom(
        'yyyy-MM-dd',
        'yyyyMMdd',
        'dd/MM/yyyy',
        'd.M.yy',
        'M/d/yyyy',
        'MM-dd-yy',
        'd-MMM-yy',
        'd MMMM yyyy',
        'EEEE, MMMM d, yyyy',
        'MMM. d yyyy',
        'M/d/yyyy h:mm a',
      ),
      async (days, form) => {
        const day = DateTime.utc(1980, 1, 1, { locale: 'en' }).plus({ days });
        await expectRoundTrip(
          day.toFormat(form),
          'date',
          { dateOrder: form.startsWith('M') ? 'mdy' : 'dmy' },
          day.toISODate(),
        );
      },
    ),
  ));
