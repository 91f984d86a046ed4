import { type AuctionResult, isTradeable, keenness, type Quote, sideAgainst } from '@gavel/clearing';
import { grouped } from '@gavel/money';

/** A tie that the order of receipt broke. No tie changes the midpoint, the Open Interest or the final price. */
export interface OrderDependence {
  figures: ('adjustmentAmounts' | 'fills' | 'rasts')[];
  section: string;
  bidders: string[];
  tie: string;
}

interface Share {
  bidder: string;
  amount: string;
  matched: string;
}

const LABELS = { adjustmentAmounts: 'the Adjustment Amounts', fills: 'the fills', rasts: 'the RASTs' };

/** Equal quotes through the midpoint, of which only the later ones are in a Tradeable Market. */
export function tiedQuotes({
  openInterest,
  working: { midpoint },
}: Pick<AuctionResult, 'openInterest' | 'working'>): Quote[] {
  if (openInterest.side === 'none') return [];
  const side = sideAgainst(openInterest.side);
  const markets = midpoint.matchedMarkets;
  const price = markets.findLast(isTradeable)?.[side].price;
  if (price === undefined || keenness(side, price, midpoint.price) <= 0) return [];
  const tied = markets.filter((market) => market[side].price === price);
  return tied.every(isTradeable) ? [] : tied.map((market) => market[side]);
}

export function orderDependence(result: AuctionResult): OrderDependence[] {
  const { matching, trades } =
    result.auctionFinalPrice === null ? { matching: null, trades: null } : result.working;
  const found: OrderDependence[] = [];
  const quotes = tiedQuotes(result);
  if (quotes[0]) {
    const carried = matching?.book.filter(
      ({ from, index }) => from === 'initialMarkets' && quotes.some((quote) => quote.index === index),
    );
    const filledAlike = new Set(carried?.map(({ matched }) => matched)).size < 2;
    found.push({
      figures: filledAlike ? ['adjustmentAmounts'] : ['adjustmentAmounts', 'fills', 'rasts'],
      section: '5(a)',
      bidders: quotes.map(({ bidder }) => bidder).sort(),
      tie: `equal quotes of ${quotes[0].price}, of which the later is the one that trades`,
    });
  }
  const rounding = (shares: Share[], what: string, figures: OrderDependence['figures']): void => {
    for (const [amount, equals] of unequallyMatched(shares)) {
      const bidders = [...new Set(equals.map(({ bidder }) => bidder))].sort();
      found.push({
        figures: figures.filter((figure) => figure !== 'rasts' || bidders.length > 1),
        section: 'Rounding Convention',
        bidders,
        tie: `equal ${what} of ${grouped(amount)}, of which the earlier gets the extra Rounding Amount`,
      });
    }
  };
  rounding(matching?.book.filter(({ price }) => price === matching.margin?.price) ?? [], 'orders', [
    'fills',
    'rasts',
  ]);
  rounding(trades?.requests.filter(({ side }) => side === result.openInterest.side) ?? [], 'requests', [
    'rasts',
  ]);
  return found;
}

/** For a file that does not keep the order of receipt. */
export function describeDependence(dependence: readonly OrderDependence[]): string[] {
  const lost = 'the file does not keep the order of receipt';
  if (!dependence.length) return [`${lost}, but no price, Adjustment Amount or fill here depends on it`];
  return dependence.map(
    ({ figures, section, bidders, tie }) =>
      `${lost}, and ${figures.map((figure) => LABELS[figure]).join(' and ')} could depend on it: ${bidders.join(' and ')} had ${tie} (${/^\d/.test(section) ? 'Section ' : ''}${section})`,
  );
}

function unequallyMatched(shares: readonly Share[]): [amount: string, equals: Share[]][] {
  const byAmount = new Map<string, Share[]>();
  for (const share of shares) {
    const equals = byAmount.get(share.amount) ?? [];
    equals.push(share);
    byAmount.set(share.amount, equals);
  }
  return [...byAmount].filter(([, equals]) => new Set(equals.map(({ matched }) => matched)).size > 1);
}
