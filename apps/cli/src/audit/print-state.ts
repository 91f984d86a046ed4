import type { AuctionView, Replayed, Views } from '@gavel/application';
import { grouped } from '@gavel/money';
import { printLine, printTable } from '../output';
import { printRast } from '../rasts/print-rast';

export function printState({ event, lastEvent, state }: Replayed<Views[keyof Views]>): void {
  printLine(`After event ${event} of ${lastEvent}:\n`);
  if (!state) printLine('It did not exist yet.');
  else if ('attempts' in state) printAuction(state);
  else if ('buyer' in state) printRast(state);
  else printLine(JSON.stringify(state, null, 2));
}

function printAuction({ name, phase, asOf, attempts, books }: AuctionView): void {
  printLine(`${name}: ${phase}, at ${asOf}`);
  printTable(
    ['Attempt', 'Bucket', 'Markets', 'Requests', 'Orders', 'Midpoint', 'Open Interest', 'Final price'],
    books.map(({ attempt, bucket, initialMarkets, dealerRequests, customerRequests, limitOrders }) => {
      const published = attempts[attempt - 1]?.buckets.find((each) => each.bucket === bucket);
      const first = published?.initialInformation.at(-1);
      const counts = [
        initialMarkets.length,
        dealerRequests.length + customerRequests.length,
        limitOrders.length,
      ].map(String);
      const interest = first ? `${grouped(first.openInterest.amount)} ${first.openInterest.side}` : '-';
      return [
        String(attempt),
        bucket,
        ...counts,
        first?.initialMarketMidpoint ?? '-',
        interest,
        published?.finalPrice?.auctionFinalPrice ?? '-',
      ];
    }),
  );
}
