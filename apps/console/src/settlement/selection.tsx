import type { ReactNode } from 'react';
import type { Query } from '../api/client';
import type { Rast } from '../api/types';
import { useAuctionChoices } from '../auctions/auction-list';
import { Time } from '../format/times';
import { useSession } from '../session/session';
import { useAddress } from '../ui/address';
import { Download } from '../ui/download';
import { ChoiceFilter, Filters, named, TextFilter } from '../ui/filters';
import { Badge } from '../ui/notice';

const KINDS: Rast['kind'][] = ['auction', 'customer-buy', 'customer-sell'];
const NAMES = ['auctionId', 'party', 'counterparty', 'currency', 'kind', 'asOf'];

export type Selection = Partial<
  Record<'auctionId' | 'party' | 'counterparty' | 'currency' | 'asOf', string>
> & {
  kind?: Rast['kind'];
};

/** Which RASTs a list is about, and at what time. */
export function useSelection(): Selection {
  const { get, oneOf } = useAddress();
  return {
    auctionId: get('auctionId'),
    party: useSession().me.party ?? get('party'),
    counterparty: get('counterparty'),
    currency: get('currency')?.toUpperCase(),
    kind: oneOf('kind', KINDS),
    asOf: get('asOf'),
  };
}

export function SelectionFilters({
  more = [],
  children,
}: {
  more?: string[];
  children?: ReactNode;
}): ReactNode {
  const { me } = useSession();
  return (
    <Filters names={[...NAMES, ...more]}>
      {children}
      <ChoiceFilter name="auctionId" label="Auction" choices={useAuctionChoices()} />
      <ChoiceFilter name="kind" label="Kind" choices={named(KINDS)} />
      {me.party === undefined && <TextFilter name="party" label="Party" size={11} />}
      <TextFilter name="counterparty" label="Counterparty" size={11} />
      <TextFilter name="currency" label="Currency" size={4} />
      <TextFilter name="asOf" label="As of" zone="UTC" />
    </Filters>
  );
}

export function AsOfBadge(): ReactNode {
  const asOf = useAddress().get('asOf');
  return (
    asOf && (
      <Badge tone="warn">
        As of <Time value={asOf} zone="UTC" />
      </Badge>
    )
  );
}

export function Exports({
  report,
  filter,
}: {
  report: 'blotter' | 'deadlines' | 'movements';
  filter: Query;
}): ReactNode {
  return ['csv', 'xlsx', ...(report === 'deadlines' ? ['ics'] : [])].map((format) => (
    <Download
      key={format}
      path="/v1/reports"
      query={{ ...filter, report, format }}
      name={`${report}.${format}`}
    >
      Export {format === 'ics' ? 'calendar' : format.toUpperCase()}
    </Download>
  ));
}
