/** Why a figure is what it is, in steps that can be followed with a calculator. */
export interface Explanation {
  /** Such as `midpoint`, `adjustment:Dealer A`, `fill:limitOrders:3`, `rast:ID` or `deadline:nopsDate`. */
  figure: string;
  title: string;
  value: string;
  section: string;
  /** The party whose figure it is, if it is one party's. */
  party: string | null;
  steps: string[];
  /** The numbers of the events that fed it, in the stream that it is a figure of. */
  events: number[];
}

/** Named at once and worked out only when asked for, since an auction can have thousands. */
export interface Figure extends Pick<Explanation, 'figure' | 'party'> {
  /** Only this bidder may see it, besides those who oversee the auction. */
  privateTo?: string;
  explain: () => Omit<Explanation, 'figure' | 'party'>;
}
