import { Demo } from '../../apps/api/src/demo/demo';
import { settingsFrom } from '../../apps/api/src/settings';
import { ok, refusal, useGavel } from '../support/gavel';
import { scheduleAuction } from '../support/live-auction';

const BROWSER = { accept: 'text/html,*/*' };
const OIDC = {
  GAVEL_OIDC_ISSUER: 'https://issuer.example/realm',
  GAVEL_OIDC_AUDIENCE: 'gavel',
  GAVEL_OIDC_JWKS_URL: 'https://issuer.example/keys',
  GAVEL_OIDC_CLIENT_ID: 'console',
};

describe('a server that is no demo', () => {
  const gavel = useGavel({ oidc: settingsFrom(OIDC).oidc });

  test('serves the console at every address, under a policy with nothing inline and no host but the issuer', async () => {
    const [home, deep] = [
      await gavel.anonymous.get('/'),
      await gavel.anonymous.get('/auctions/a/events?page=2', BROWSER),
    ];
    expect(deep.text).toBe(home.text);
    const policy = deep.headers['content-security-policy'];
    expect(policy).toMatch(/^default-src 'none'; script-src 'self'; style-src 'self';/);
    expect(policy).toContain("connect-src 'self' https://issuer.example;");
    expect(policy).not.toContain('unsafe');
    expect(home.headers['cache-control']).toBe('no-store');

    const script = await gavel.anonymous.get(/src="(.+?)"/.exec(home.text)[1]);
    expect(script.headers).toMatchObject({
      'content-type': expect.stringContaining('javascript'),
      'cache-control': expect.stringContaining('immutable'),
    });
  });

  test.each(['/v1/nothing', '/assets/nothing.js'])('does not answer %s with the console', async (path) =>
    expect(await refusal(gavel.anonymous.get(path, BROWSER))).toBe('not-found'),
  );

  test('gives an auction in parts, and keeps sealed in each what is sealed in the whole', async () => {
    const auction = await scheduleAuction(gavel, 'pdvsa-2017');
    await auction.at(auction.terms.initialBiddingPeriod.opens);
    await auction.quote({ count: 3 });
    const { event } = await ok(auction.request('B', 'sell', 10));
    const seen = async (...who) => {
      const read = (path) => ok(gavel.as(...who).get(`/v1/auctions/${auction.id}/${path}`));
      const [outline, { state }] = [
        await read('outline'),
        await read(`outline/replay?at=${event.number - 1}`),
      ];
      const tallies = ({ attendance }) =>
        attendance.map((each) => `${each.bidder}${each.initialMarkets}${each.dealerRequests}`).join();
      const [now, then] = [
        await read('submissions?offset=1'),
        await read(`submissions?at=${event.number - 1}`),
      ];
      return [
        tallies(outline),
        tallies(state),
        now.items.map(({ bidder }) => bidder).join(),
        then.total,
        outline.lastSubmission > 0,
      ];
    };
    expect(await seen('administrator')).toEqual(['A10,B11,C10', 'A10,B10,C10', 'B,C,B', 3, true]);
    expect(await seen('bidder', 'B')).toEqual(['B11', 'B10', 'B', 1, true]);
    for (const outsider of [gavel.as('bidder', 'D'), gavel.as('regulator')]) {
      const get = (path) => outsider.get(`/v1/auctions/${auction.id}/${path}`);
      expect(await ok(get('outline'))).toMatchObject({ attendance: [], lastSubmission: 0 });
      expect((await ok(get('submissions'))).total).toBe(0);
      for (const path of ['outline/replay', 'submissions'])
        expect(await refusal(get(`${path}?at=${event.number - 1}`))).toBe('not-found');
    }
  });

  test('tells the console how to sign in, and has no way to switch role', async () => {
    expect(await ok(gavel.anonymous.get('/v1/public/console'))).toEqual({
      demo: false,
      oidc: {
        issuer: OIDC.GAVEL_OIDC_ISSUER,
        audience: 'gavel',
        clientId: 'console',
        scope: 'openid profile',
      },
    });
    expect(await refusal(gavel.as('compliance').post('/v1/demo/sign-ins', { role: 'administrator' }))).toBe(
      'not-found',
    );
  });
});

test('a client id needs an issuer that a browser can trust', () => {
  expect(() => settingsFrom({ GAVEL_OIDC_CLIENT_ID: 'console' })).toThrow('GAVEL_OIDC_ISSUER');
  expect(() => settingsFrom({ ...OIDC, GAVEL_OIDC_ISSUER: 'http://issuer.example' })).toThrow('https');
});

describe('the demo', () => {
  const gavel = useGavel({ demo: true });
  const signIn = (key, body) => gavel.withToken(key).post('/v1/demo/sign-ins', body);

  test('gives a key in any role for the link’s key, and for no other', async () => {
    const { linkKey } = gavel.app.get(Demo);
    const wanted = { role: 'bidder', party: 'Dealer Elm' };
    const { key } = await ok(signIn(linkKey, wanted));
    expect(await ok(gavel.withToken(key).get('/v1/me'))).toMatchObject(wanted);
    expect(await ok(signIn(linkKey, wanted))).toEqual({ key });

    for (const other of [key, ...gavel.demoKeys.map((each) => each.key)])
      expect(await refusal(signIn(other, { role: 'administrator' }))).toBe('forbidden');
    for (const wrong of [
      { role: 'bidder' },
      { role: 'bidder', party: 'Nobody' },
      { role: 'regulator', party: 'Dealer Elm' },
    ])
      expect(await refusal(signIn(linkKey, wrong))).toBe('invalid-input');
  });
});
