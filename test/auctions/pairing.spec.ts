import { ok, useGavel } from '../support/gavel';
import { millions, scheduleAuction } from '../support/live-auction';

let mockSearchDone;

// The real thread, whose answer the test can keep back, so that the order of events does not depend on speed.
jest.mock('node:worker_threads', () => {
  const threads = jest.requireActual('node:worker_threads');
  class Worker extends threads.Worker {
    emit(name, ...values) {
      if (name !== 'message' || !mockSearchDone) return super.emit(name, ...values);
      // A thread drops its listeners when it exits.
      const listeners = this.listeners(name);
      mockSearchDone(() => listeners.forEach((listener) => listener(...values)));
      return true;
    }
  }
  return { ...threads, Worker };
});

const gavel = useGavel();

test('one auction takes a submission while another waits for its pairing', async () => {
  const searching = await scheduleAuction(gavel, 'liberty-2026');
  const other = await scheduleAuction(gavel, 'liberty-2026', {
    subsequentBiddingPeriod: { opens: '13:30', closes: '16:00' },
    subsequentPublicationTime: '17:00',
  });
  await searching.at('09:30');
  await searching.quote();
  await other.quote();
  await ok(other.request('A', 'sell', 10));
  await ok(searching.request('A', 'sell', 10));
  await ok(searching.request('B', 'sell', 4.3));
  await ok(searching.request('C', 'buy', 8.3));
  await searching.at('13:30');
  await ok(searching.order('D', 'bid', '41', 6));

  const finished = [];
  const held = new Promise((resolve) => (mockSearchDone = resolve));
  const publication = searching
    .at(searching.terms.subsequentPublicationTime)
    .then(() => finished.push('pairing'));
  const release = await held;
  mockSearchDone = undefined;
  try {
    await ok(other.order('B', 'bid', '41', 10));
    finished.push('submission');
  } finally {
    release();
    await publication;
  }

  expect(finished).toEqual(['submission', 'pairing']);
  // Largest-first would make 8.3, 4.3 and 1.7 million, all odd-sized.
  const rasts = (await searching.rasts()).map(({ buyer, seller, amount }) => [buyer, seller, amount]);
  expect(rasts.sort()).toEqual([
    ['A', 'C', millions(4)],
    ['A', 'D', millions(6)],
    ['B', 'C', millions(4.3)],
  ]);
});
