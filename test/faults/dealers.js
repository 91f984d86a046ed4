const { setTimeout: sleep } = require('node:timers/promises');

const BIDDERS = [...'ABCDEFGH'];
const ORDERS_EACH = 20;
const PATIENCE_MS = 120_000;
const at = (newYorkTime) => new Date(`2026-05-13T${newYorkTime}:00-04:00`).toISOString();

/** Made-up dealers and their administrator. Each repeats a request, with its key and to either server, until it is answered. */
class Dealers {
  static HOLDERS = [
    { name: 'administrator', role: 'administrator' },
    ...BIDDERS.map((name) => ({ name, role: 'bidder', party: name })),
  ];
  static FIRST_INSTANT = at('08:00');

  /** Every answer to a write. */
  answers = [];
  auctions = [];
  retries = 0;
  /** Answers of 500, which no fault should cause. */
  internalErrors = [];

  constructor(site, random) {
    this.site = site;
    this.random = random;
  }

  /** One auction from scheduling to result. The close falls in the middle of the orders. */
  async conductAuction() {
    const { site } = this;
    const number = this.auctions.length + 1;
    site.setClock(Dealers.FIRST_INSTANT);
    const terms = { basedOn: 'liberty-2026', referenceEntity: `Made-up ${number}` };
    const { auctionId: id } = await this.write('administrator', 'auctions', `${number}`, {
      terms,
      bidders: BIDDERS,
      madeUp: true,
    });
    const submit = (bidder, path, n, body) =>
      this.write(bidder, `auctions/${id}/${path}`, `${number} ${path} ${n}`, body);

    site.setClock(at('09:30'));
    await Promise.all(
      BIDDERS.map(async (bidder, index) => {
        await submit(bidder, 'initial-markets', 1, {
          bid: String(40 + index / 8),
          offer: String(41.5 + index / 8),
        });
        await submit(bidder, 'requests', 1, { side: index % 4 ? 'sell' : 'buy', amount: '5000000' });
      }),
    );
    site.setClock(at('11:00'));
    await this.reach(id, 'awaiting-subsequent-bidding');

    site.setClock(at('13:30'));
    let untilClose = Math.floor(BIDDERS.length * ORDERS_EACH * 0.85);
    await Promise.all(
      BIDDERS.map(async (bidder) => {
        for (let n = 1; n <= ORDERS_EACH; n += 1) {
          const price = String(36 + this.random(`price ${number} ${bidder} ${n}`, 32) / 8);
          await submit(bidder, 'limit-orders', n, { side: 'bid', price, amount: String(n * 50_000) });
          if (!(untilClose -= 1)) site.setClock(at('14:00'));
        }
      }),
    );
    site.setClock(at('15:00'));
    this.auctions.push(await this.reach(id, 'completed'));
  }

  async reach(id, phase) {
    for (const giveUp = Date.now() + PATIENCE_MS; ; await sleep(50)) {
      const { body } = await this.send('administrator', `public/auctions/${id}`);
      if (body.phase === phase) return body;
      if (Date.now() > giveUp) throw new Error(`${id} is ${body.phase}, and has not reached ${phase}`);
    }
  }

  async write(sender, path, key, sent) {
    const { status, body } = await this.send(sender, path, key, sent);
    const acknowledgement = body.recorded ?? body;
    if (!acknowledgement.event) throw new Error(`${path} was answered ${status}: ${body.detail}`);
    this.answers.push({ sender, path, key, sent, ...acknowledgement });
    return acknowledgement;
  }

  async send(sender, path, key, sent) {
    const headers = {
      authorization: `Bearer ${this.site.keys[sender]}`,
      ...(key && { 'idempotency-key': key, 'content-type': 'application/json' }),
    };
    for (let tries = 0, giveUp = Date.now() + PATIENCE_MS; Date.now() < giveUp; tries += 1) {
      const server = this.site.servers[this.random(`server ${sender} ${key} ${tries}`, 2)];
      try {
        const request = {
          method: key ? 'POST' : 'GET',
          headers,
          body: JSON.stringify(sent),
          signal: AbortSignal.timeout(30_000),
        };
        const response = await fetch(`http://127.0.0.1:${server.cable.port}/v1/${path}`, request);
        const answer = { status: response.status, body: await response.json() };
        if (answer.status < 500) return answer;
        if (answer.status !== 503) this.internalErrors.push(`${path}: ${server.log.slice(-1500)}`);
      } catch {
        // The request may or may not have been recorded.
      }
      this.retries += 1;
      await sleep(Math.min(10 * tries, 100));
    }
    throw new Error(`${path} was never answered:\n${this.site.servers.map(({ log }) => log).join('\n')}`);
  }
}

module.exports = { Dealers };
