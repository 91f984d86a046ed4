import { readHolidays, readNotices } from '.';

test('what a failed export leaves is refused, and not taken for an empty list', async () => {
  expect(() => readHolidays(Buffer.from('\n'))).toThrow('it is empty');
  expect(readHolidays(Buffer.from('# none this year\n'))).toEqual([]);
  await expect(readNotices(Buffer.from('rastId,identifier,amount\n'), {})).rejects.toThrow('no notice');
});
