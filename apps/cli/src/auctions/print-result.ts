import type { CorrectionReport } from '@gavel/auction';
import type { AuctionResult } from '@gavel/clearing';
import { grouped } from '@gavel/money';
import { MAIN_BUCKET } from '@gavel/terms';
import { printLine, printTable } from '../output';

export function titleOf(name: string, bucket: string): string {
  return bucket === MAIN_BUCKET ? name : `${name}, ${bucket}`;
}

export function printResult(
  title: string,
  currency: string,
  result: AuctionResult & { corrections: CorrectionReport[] },
): void {
  const { openInterest, auctionFinalPrice, settlementPrice } = result;
  const section = (heading: string, header: string[], rows: string[][]): void => {
    if (!rows.length) return;
    printLine(`\n${heading}`);
    printTable(header, rows);
  };
  printLine(title);
  printTable(
    ['', ''],
    [
      ['Initial Market Midpoint', `${result.initialMarketMidpoint}%`],
      [
        'Open Interest',
        openInterest.side === 'none'
          ? 'zero'
          : `${currency} ${grouped(openInterest.amount)} to ${openInterest.side}`,
      ],
      [
        'Auction Final Price',
        auctionFinalPrice === null ? 'not determined: first stage only' : `${auctionFinalPrice}%`,
      ],
      ...(settlementPrice === auctionFinalPrice
        ? []
        : [['Covered trades settle at', `${String(settlementPrice)}%`]]),
    ],
  );
  section(
    'Corrections (Section 15)',
    ['Row', 'Bidder', 'Outcome'],
    result.corrections.map(({ source, bidder, outcome }) => [source, bidder, outcome]),
  );
  section(
    'Adjustment Amounts (Section 7)',
    ['Bidder', currency],
    result.adjustmentAmounts.map(({ bidder, amount }) => [bidder, grouped(amount)]),
  );
  section(
    'Fills (Section 12)',
    ['Order', 'Bidder', currency],
    result.fills.map(({ from, index, bidder, amount }) => [`${from}[${index}]`, bidder, grouped(amount)]),
  );
  section(
    'RASTs (Section 12(g))',
    ['Buyer (delivers)', 'Seller (takes delivery)', currency],
    result.rasts.map(({ buyer, seller, amount }) => [buyer, seller, grouped(amount)]),
  );
  if (result.rasts.length && 'pairing' in result) {
    const { oddSized, provenOptimal } = result.pairing;
    printLine(
      `  ${oddSized} of ${result.rasts.length} odd-sized: ${provenOptimal ? 'proven to be the fewest' : 'the fewest found, not proven'}.`,
    );
  }
  printLine();
}
