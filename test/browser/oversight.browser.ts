import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { example, gavel } from '../support/command-line';
import { become, button, expect, expectSound, link, panel, rowsOf, saved, test, useServer } from './console';

// Worked by hand from apps/api/src/demo/made-up.ts. Liberty's Best Half averages 44.016, so its midpoint is 44. Its
// requests net to 55.35 million to sell, and to 51.35 once Hazel's 9 is corrected to 5. That reaches the bids at 42.875.
const demo = useServer();
const liberty = (page) => page.getByRole('link', { name: /^Liberty Interactive/ });
const file = (name, text) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });

test('compliance asks why a figure is what it is, and whether the Terms were kept', async ({ page }) => {
  await demo.visit(page);
  await expect(page.getByRole('complementary')).toContainText('made up');
  expect(page.url()).not.toContain('gvl_');
  await expectSound(page);

  await liberty(page).click();
  await expect(panel(page, 'Published figures')).toContainText(/42\.875%.*44\.000%.*USD 51,350,000 to sell/);
  await expect(panel(page, 'Initial markets').locator('circle:not([fill=white])')).toHaveCount(8);
  await expect(panel(page, 'Order book')).toContainText('Final price 42.875%');
  // 43.125 and 45.000 are as wide only in tabular figures.
  const widths = await rowsOf(page, 'Matched markets')
    .locator('span.figure')
    .evaluateAll((all) => all.map((each) => each.offsetWidth));
  expect(Math.max(...widths) - Math.min(...widths)).toBeLessThanOrEqual(1);
  await expectSound(page);

  await link(panel(page, 'Published figures'), '44.000%').click();
  await page.reload();
  await expect(page.getByRole('dialog')).toContainText('Best Half');
  await expect(rowsOf(page, 'The events behind it').filter({ hasText: 'Dealer Cedar' })).toContainText(
    '45.125',
  );
  await expectSound(page);
  await rowsOf(page, 'The events behind it').first().getByRole('link').click();
  await expect(page.getByRole('dialog')).toContainText(/SHA-256[\da-f]{64}/);
  await button(page, 'Close').click();

  await link(page, 'Corrections').click();
  await expect(page.getByRole('row', { name: /^Open Interest/ })).toContainText(/55,350,000.*51,350,000/);
  await expectSound(page);

  await link(page, 'Events').click();
  await page.getByLabel('Refusals').selectOption('only');
  await expect(rowsOf(page, 'Events')).toHaveText([/13 May 2026 09:30:12 New York.*Refused.*Dealer Elm/]);
  await expectSound(page);
  await page.getByLabel('Party').selectOption('Dealer Alder');
  await expect(page.getByText('No event that you may see matches')).toBeVisible();

  for (const [tab, text] of [
    ['Findings', 'Checks made'],
    ['Timetable', '13 May 2026 13:30 UTC'],
    ['Submissions', 'Made-up Pension Fund'],
    ['Terms', 'Cap Amount'],
  ]) {
    await link(page, tab).click();
    await expect(page.getByRole('main')).toContainText(text);
    await expectSound(page);
  }
});

test('buckets sit side by side', async ({ page }) => {
  await demo.visit(page);
  await page.getByRole('link', { name: /^Banco Popular/ }).click();
  const books = panel(page, 'Order book');
  await expect(books.getByRole('figure')).toHaveCount(2);
  const [left, right] = [await books.first().boundingBox(), await books.last().boundingBox()];
  expect(right.y).toBe(left.y);
  expect(right.x).toBeGreaterThan(left.x + left.width);
  await expectSound(page);
});

test('a regulator replays an auction by keyboard alone, and proves its record offline', async ({ page }) => {
  await demo.visit(page, 'regulator');
  const pressOn = async (control, key = 'Enter') => {
    await expect(control).toBeVisible();
    for (let stops = 0; !(await control.evaluate((each) => each.matches(':focus-visible'))); stops += 1) {
      expect(stops).toBeLessThan(150);
      await page.keyboard.press('Tab');
    }
    await page.keyboard.press(key);
  };

  await pressOn(liberty(page));
  await pressOn(link(page, 'Replay'));
  await pressOn(page.getByRole('slider'), 'Home');
  await expect(panel(page, 'Published figures')).toContainText('Nothing has been published yet');
  await expect(page).toHaveURL(/at=1$/);
  await page.keyboard.press('ArrowRight');
  await expect(panel(page, 'Replay')).toContainText(/As of event 2 of.*Final List/);
  await page.keyboard.press('End');
  const price = link(panel(page, 'Published figures'), '42.875%');
  await pressOn(price);
  await expect(page.getByRole('dialog')).toContainText('Section 12');
  await page.keyboard.press('Escape');
  await expect(price).toBeFocused();

  await pressOn(link(page, 'Corrections'));
  await pressOn(
    page
      .getByRole('row', { name: /^Published/ })
      .getByRole('link')
      .first(),
  );
  await expect(panel(page, 'Published figures')).toContainText('USD 55,350,000 to sell');
  await expect(panel(page, 'Published figures')).not.toContainText('42.875');
  await expectSound(page);

  await pressOn(link(page, 'Evidence'));
  await expect(panel(page, 'Chain status')).toContainText('Verified.');
  await expect(rowsOf(page, 'Inquiries').first()).toContainText('Regulator');
  await expectSound(page);
  const take = (name) => saved(page, { click: () => pressOn(button(page, name)) });
  const [bundle, report, key] = [
    await take('Evidence bundle'),
    await take('Audit report'),
    await take('Public key'),
  ];
  expect(readFileSync(report, 'utf8')).toContain('Liberty Interactive');
  expect((await gavel(['verify', bundle, '--key', key])).status).toBe(0);
  const forged = join(demo.folder, 'forged.jsonl');
  writeFileSync(forged, readFileSync(bundle, 'utf8').replace('45.125', '45.25'));
  expect((await gavel(['verify', forged, '--key', key])).status).toBe(1);
});

test('a published auction is set beside its recomputation', async ({ page }) => {
  await demo.visit(page);
  await link(page, 'Check an auction').click();
  const results = page.getByLabel(/^Results/);
  const auction = example();
  auction.published.auctionFinalPrice = '30';
  await results.setInputFiles(file('results.json', JSON.stringify(auction)));
  await button(page, 'Recompute').click();
  await expect(page.getByRole('alert')).toContainText('1 of 9 published figures differs');
  await expect(rowsOf(page, 'Published against recomputed').first()).toHaveText(
    /Auction Final Price.*30\.000%29\.750%Differs/,
  );
  await expectSound(page);

  await results.setInputFiles(file('empty.json', '{'));
  await expect(rowsOf(page, 'Published against recomputed')).toHaveCount(0);
  await button(page, 'Recompute').click();
  await expect(page.getByRole('alert')).toContainText('Refused');

  const markets = auction.initialMarkets
    .map(({ bidder, bid, offer }) => `${bidder},${bid},${offer}\n`)
    .join('');
  await results.setInputFiles([
    file('markets.csv', `bidder,bid,offer\n${markets}`),
    file('requests.csv', 'bidder,side,amount\nDealer A,sell,12\nDealer B,buy,2\n'),
  ]);
  await page.getByLabel(/^Terms/).setInputFiles(file('terms.json', JSON.stringify(auction.terms)));
  await button(page, 'Recompute').click();
  await page.getByLabel('Size unit').selectOption('millions');
  await button(page, 'Recompute').click();
  await expect(page.getByRole('main')).toContainText(/Midpoint30\.375%Open InterestEUR 10,000,000 to sell/);
});

test('a page says when it is loading, cut off, forbidden or not there', async ({ page }) => {
  await demo.visit(page);
  let release;
  const held = new Promise((resolve) => (release = resolve));
  await page.route('**/v1/rasts?*', (route) => held.then(() => route.abort()));
  await link(page, 'Blotter').click();
  await expect(page.getByText('Loading…')).toBeVisible();
  release();
  await expect(page.getByRole('alert')).toContainText('could not be reached');
  await page.unrouteAll();
  await button(page, 'Try again').click();
  await expect(rowsOf(page, 'RASTs')).toHaveCount(50);

  await become(page, 'dc-secretary');
  await expect(page.getByRole('alert')).toContainText('Your role may not see or do this');
  await expect(rowsOf(page, 'RASTs')).toHaveCount(0);
  await page.goto(`${demo.url}/auctions/none`);
  await expect(page.getByRole('alert')).toContainText('Not found');
  await page.goto(`${demo.url}/nowhere`);
  await expect(page.getByRole('heading')).toHaveText('There is no such page');
});

test('the administrator extends a period on the city’s clocks, abandons the attempt and sets the next', async ({
  page,
}) => {
  await demo.as('administrator')('demo/clock', { to: '2026-05-19T13:35:00Z' });
  await demo.visit(page, 'administrator');
  await page.getByRole('link', { name: /^Made-up Industries/ }).click();
  const record = async (action, fill) => {
    await link(page, action).click();
    await page.getByLabel('Reason').fill('A made-up outage');
    await fill?.();
    await button(page, action).click();
    await expect(page.getByRole('dialog')).toContainText('Recorded as event');
    await button(page, 'Close').click();
  };

  await record('Extend or postpone a period', async () => {
    await page.getByLabel('Period', { exact: true }).selectOption('initial');
    await page.getByLabel('Closes at (New York time)').fill('2026-05-19T10:20');
  });
  await expect(page.locator('.countdown time').first()).toHaveAttribute(
    'datetime',
    '2026-05-19T14:20:00.000Z',
  );
  await record('Abandon this attempt');
  await expect(page.getByText('suspended until its next attempt')).toBeVisible();
  await record('Set the next attempt', () => page.getByLabel('Date', { exact: true }).fill('2026-05-20'));
  await link(page, 'Timetable').click();
  await expect(rowsOf(page, 'Attempts')).toHaveText([
    /19 May 2026.*Abandoned: A made-up outage/,
    /20 May 2026Administrative/,
  ]);
});
