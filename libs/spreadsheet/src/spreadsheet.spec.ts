import { strFromU8, unzipSync } from 'fflate';
import { toCsv, toXlsx } from '.';

const sheet = {
  name: 'Made up',
  header: ['Party', 'Amount'],
  rows: [
    ['=1+1', { decimal: '-2500.5' }],
    ['a;=2', null],
    [' @x, "y"', { decimal: '123456789012345678' }],
  ],
};

test('in CSV no text can start a formula, and a negative figure stays a figure', () =>
  expect(toCsv(sheet).toString()).toBe(
    `\ufeffParty,Amount\r\n'=1+1,-2500.5\r\n"a;=2",\r\n"' @x, ""y""",123456789012345678\r\n`,
  ));

test('a workbook holds no formula, and loses no digit', async () => {
  const parts = unzipSync(new Uint8Array(await toXlsx([sheet])));
  const [cells, strings] = ['xl/worksheets/sheet1.xml', 'xl/sharedStrings.xml'].map((name) =>
    strFromU8(parts[name]),
  );
  expect(cells).toContain('<v>-2500.5</v>');
  expect(cells).not.toContain('<f');
  expect(strings).toMatch(/>=1\+1<[^]*>123456789012345678</);
});
