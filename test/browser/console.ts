import { test as base, expect } from '@playwright/test';
import axe from 'axe-core';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { serve } from '../support/command-line';

export { expect };

/** Every test also fails on a script error, a breach of the policy, a dialog, or a request to another host. */
export const test = base.extend({
  usesProvider: [false, { option: true }],
  context: async ({ context, usesProvider }, use) => {
    const [wrongs, origins] = [[], new Set()];
    context.on('weberror', (thrown) => wrongs.push(thrown.error().stack));
    context.on('dialog', (dialog) => wrongs.push(`dialog: ${dialog.message()}`) && dialog.dismiss());
    context.on('console', (message) => {
      if (message.type() === 'error' && !message.text().startsWith('Failed to load resource'))
        wrongs.push(message.text());
    });
    context.on('request', (request) => origins.add(new URL(request.url()).origin));
    await use(context);
    expect(wrongs).toEqual([]);
    expect(origins.size).toBeLessThanOrEqual(usesProvider ? 2 : 1);
  },
});

/** Starts the built server, on a store of its own, for the enclosing file. */
export function useServer(args = ['--demo'], environment = () => ({})) {
  const server = {};
  test.beforeAll(async () => {
    test.setTimeout(180_000);
    server.folder = mkdtempSync(join(tmpdir(), 'gavel-browser-'));
    server.data = ['--data', join(server.folder, 'data')];
    server.env = { DATABASE_URL: '', EVENTSTORE_URL: '', GAVEL_LOG_LEVEL: 'error', ...(await environment()) };
    Object.assign(server, await serve([...args, ...server.data], server.env));
  });
  test.afterAll(async () => {
    await server.stop?.();
    rmSync(server.folder, { recursive: true, force: true });
  });

  async function send(key, path, body) {
    const response = await fetch(`${server.url}/v1/${path}`, {
      method: body ? 'POST' : 'GET',
      headers: { authorization: `Bearer ${key}`, 'content-type': 'application/json' },
      body: body && JSON.stringify(body),
    });
    const answer = await response.json();
    if (!response.ok) throw new Error(`${path}: ${answer.detail}`);
    return answer;
  }
  const keyOf = async (role, party) =>
    (await send(server.link.split('=')[1], 'demo/sign-ins', { role, party })).key;

  return Object.assign(server, {
    keyOf,
    /** Calls the demo's API in any role. */
    as: (role, party) => async (path, body) => send(await keyOf(role, party), path, body),
    /** Follows the printed link, and switches role as a visitor would. */
    async visit(page, role = 'compliance', party = undefined) {
      await page.goto(server.link);
      await expect(page.getByRole('heading', { name: 'Auctions', exact: true })).toBeVisible();
      if (role !== 'compliance') await become(page, role, party);
    },
  });
}

export async function become(page, role, party) {
  await page.getByLabel('View as').selectOption(role);
  await expect(page.getByRole('banner')).toContainText(new RegExp(role.replace('-', ' '), 'i'));
  if (party === undefined) return;
  await page.getByLabel('At party').selectOption(party);
  await expect(page.getByRole('banner')).toContainText(party);
}

export const link = (scope, name) => scope.getByRole('link', { name, exact: true });
export const button = (scope, name) => scope.getByRole('button', { name, exact: true });
export const panel = (page, name) => page.getByRole('region', { name, exact: true });
export const rowsOf = (page, name) => page.getByRole('table', { name, exact: true }).locator('tbody tr');

/** Clicks, and gives the path of the file that is saved. */
export async function saved(page, control) {
  const [download] = await Promise.all([page.waitForEvent('download'), control.click()]);
  return download.path();
}

/** Once the page has loaded: no serious finding by axe, and nothing wider than the window. */
export async function expectSound(page) {
  await expect(page.locator('.loading, .drawing, [aria-busy=true]')).toHaveCount(0);
  if (!(await page.evaluate(() => 'axe' in globalThis))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() =>
    globalThis.axe.run({ resultTypes: ['violations'], preload: false }),
  );
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
  expect(
    await page.locator('html').evaluate((root) => root.scrollWidth - root.clientWidth),
  ).toBeLessThanOrEqual(0);
}
