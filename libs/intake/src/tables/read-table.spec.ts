import { toXlsx } from '@gavel/spreadsheet';
import { Readable } from 'node:stream';
import { openTable, readTable } from '.';

const COLUMNS = {
  bidder: { kind: 'text', required: true, synonyms: ['dealer'] },
  side: {
    kind: 'choice',
    required: true,
    choices: { bid: ['buy'], offer: ['sell'] },
    synonyms: ['bid/offer'],
  },
  price: { kind: 'price', required: true },
  amount: { kind: 'size', required: true, synonyms: ['size'] },
  day: { kind: 'date' },
} as const;
const HEADER = 'bidder,side,price,amount,day';
const CLEAN = `${HEADER}\nSociété Générale,bid,40.625,17500000,2026-04-23\n`;
const ROW = {
  bidder: 'Société Générale',
  side: 'bid',
  price: '40.625',
  amount: '17500000',
  day: '2026-04-23',
};

const valuesOf = async (file, options = {}) =>
  (await readTable(Buffer.from(file), COLUMNS, options)).rows.map(({ values }) => values);

test.each([
  ['clean', CLEAN],
  ['a byte-order mark', `\ufeff${CLEAN}`],
  ['UTF-16', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
  ['Windows-1252', Buffer.from(CLEAN, 'latin1')],
  ['CR', CLEAN.replaceAll('\n', '\r')],
  ['no last line end', CLEAN.trim()],
  [
    'semicolons',
    'Orders\n\nDealer;Bid/Offer;Price (%);Size (EUR m);Day\nSociété Générale;BUY;40,625;17,5;23.04.2026',
  ],
  ['tabs', 'Dealer\tSide\tPrice\tSize\tDay\n Société Générale \tbid\t40 5/8\tEUR 17.5m\t23-Apr-26'],
  ['quotes', `${HEADER}\n"Société Générale", "bid" ,"40.625%", "17,500,000","April 23, 2026"`],
])('%s', async (_, file) => {
  expect(await valuesOf(file)).toEqual([ROW]);
});

test('a workbook', async () => {
  const rows = [['Société Générale', 'bid', { decimal: '40.625' }, { decimal: '17500000' }, '2026-04-23']];
  expect(await valuesOf(await toXlsx([{ name: 'Orders', header: HEADER.split(','), rows }]))).toEqual([ROW]);
});

test('a bad row names its line and column, and reading goes on', async () => {
  const text = `${HEADER}\r\n"A\r\nB",bid,40,2000000\r\n\r\nC,bid,forty,2000000\r\nD,bid,40,2000000,03/04/2026\r\nE,offer,41,3m`;
  const rows = [];
  for await (const row of await openTable(Readable.from([Buffer.from(text)]), COLUMNS)) rows.push(row);
  expect(rows).toMatchObject([
    { line: 2, values: { bidder: 'A B' } },
    { line: 5, faults: [{ field: 'line 5, column C (price)' }] },
    { line: 6, faults: [{ code: 'ambiguous-value', option: 'dateOrder', choices: ['dmy', 'mdy'] }] },
    { line: 7, values: { amount: '3000000' } },
  ]);
});
