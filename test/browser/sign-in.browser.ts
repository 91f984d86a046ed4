import { createHash, generateKeyPairSync, sign } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { gavel } from '../support/command-line';
import { button, expect, expectSound, link, test, useServer } from './console';

const keys = generateKeyPairSync('rsa', { modulusLength: 2048 });
const encoded = (value) => Buffer.from(JSON.stringify(value)).toString('base64url');
let issuer, asked, answerState;

function token(claims) {
  const iat = Math.floor(Date.now() / 1000);
  const signed = `${encoded({ alg: 'RS256' })}.${encoded({ iss: issuer, sub: 'u1', iat, exp: iat + 600, ...claims })}`;
  return `${signed}.${sign('sha256', Buffer.from(signed), keys.privateKey).toString('base64url')}`;
}

/** A made-up identity provider, which gives a token only for the right code verifier. */
const provider = createServer(async (request, response) => {
  const { pathname, searchParams } = new URL(request.url, issuer);
  const json = (body, status = 200) =>
    response
      .writeHead(status, { 'content-type': 'application/json', 'access-control-allow-origin': '*' })
      .end(JSON.stringify(body));
  if (pathname === '/keys') return json({ keys: [keys.publicKey.export({ format: 'jwk' })] });
  if (pathname === '/authorize') {
    asked = Object.fromEntries(searchParams);
    return response
      .writeHead(302, { location: `${asked.redirect_uri}?code=c1&state=${answerState ?? asked.state}` })
      .end();
  }
  if (pathname !== '/token')
    return json({ issuer, authorization_endpoint: `${issuer}/authorize`, token_endpoint: `${issuer}/token` });
  const verifier = new URLSearchParams(await text(request)).get('code_verifier');
  if (createHash('sha256').update(verifier).digest('base64url') !== asked.code_challenge)
    return json({ error: 'invalid_grant' }, 400);
  return json({
    token_type: 'Bearer',
    access_token: token({ aud: 'gavel', name: 'Made-up User', gavel_role: 'regulator' }),
    id_token: token({ aud: 'console', nonce: asked.nonce }),
  });
});

const server = useServer([], async () => {
  await once(provider.listen(0, '127.0.0.1'), 'listening');
  issuer = `http://127.0.0.1:${provider.address().port}`;
  return {
    GAVEL_OIDC_ISSUER: issuer,
    GAVEL_OIDC_AUDIENCE: 'gavel',
    GAVEL_OIDC_JWKS_URL: `${issuer}/keys`,
    GAVEL_OIDC_CLIENT_ID: 'console',
  };
});
test.afterAll(() => provider.close().closeAllConnections());

test('a key signs in, passes to a new tab, and when revoked leaves the page to come back to', async ({
  page,
  context,
}) => {
  const command = async (...args) =>
    (await gavel(['keys', ...args, ...server.data], { env: server.env })).lines;
  const [first] = (await command('create', '--role', 'compliance', '--json'))();
  const signIn = async (key) => {
    await page.getByLabel('Key').fill(key);
    await page.keyboard.press('Enter');
  };

  await page.goto(`${server.url}/auctions`);
  await signIn('gvl_wrong');
  await expect(page.getByRole('alert')).toHaveText('That key is not valid, or has been revoked.');
  await expectSound(page);
  await signIn(first.key);
  await expect(page.getByText('No auction has been scheduled or imported yet')).toBeVisible();
  await expect(page.getByRole('complementary')).toHaveCount(0);

  const tab = await context.newPage();
  await tab.goto(`${server.url}/check`);
  await expect(tab.getByRole('heading')).toHaveText('Check a published auction');

  await command('revoke', first.id);
  await link(page, 'Blotter').click();
  await expect(page.getByText('Your sign-in has expired')).toBeVisible();
  await signIn((await command('create', '--role', 'regulator', '--json'))()[0].key);
  await expect(page.getByRole('heading')).toHaveText('Blotter');

  await button(page, 'Sign out').click();
  for (const each of [page, tab]) await expect(each.getByRole('heading')).toHaveText('Sign in to Gavel');
  expect(await page.evaluate('JSON.stringify([sessionStorage, localStorage])')).not.toContain('gvl_');
});

test.describe('single sign-on', () => {
  test.use({ usesProvider: true });

  test('uses the code flow with PKCE, and returns to the page asked for', async ({ page }) => {
    await page.goto(`${server.url}/rasts?status=settled`);
    await button(page, 'Use single sign-on').click();
    await expect(page.getByRole('banner')).toContainText('Regulator · Made-up User');
    await expect(page).toHaveURL(`${server.url}/rasts?status=settled`);
    expect(asked).toMatchObject({
      response_type: 'code',
      client_id: 'console',
      code_challenge_method: 'S256',
    });
  });

  test('refuses an answer to some other request', async ({ page }) => {
    answerState = 'another';
    await page.goto(server.url);
    await button(page, 'Use single sign-on').click();
    await expect(page.getByRole('alert')).toContainText('state');
    await expect(page.getByRole('heading')).toHaveText('Sign in to Gavel');
  });
});
