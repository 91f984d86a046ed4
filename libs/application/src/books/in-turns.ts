import { setImmediate as nextTurn } from 'node:timers/promises';

const ITEMS_A_TURN = 500;

/** Works through a book a few hundred trades at a time, so that a bid never waits behind the whole of it. */
export async function inTurns<Item>(items: Iterable<Item>, work: (item: Item) => void): Promise<void> {
  let done = 0;
  for (const item of items) {
    work(item);
    if ((done += 1) % ITEMS_A_TURN === 0) await nextTurn();
  }
}
