import type { AuctionEvent, AuctionEventType } from './events';
import { partyOfEvent } from './sentences';

/**
 * Who may read an event as it is stored.
 * - `open`: anyone with a credential.
 * - `officials`: everyone but the dealers.
 * - `sealed`: the administrator and the bidder it names; compliance and regulators too, once the auction has ended.
 */
export type Audience = { kind: 'open' | 'officials' } | { kind: 'sealed'; bidder: string | null };

const AUDIENCES: Record<Exclude<AuctionEventType, 'CommandRefused' | 'CommandRepeated'>, Audience['kind']> = {
  AuctionScheduled: 'open',
  ImportEnded: 'open',
  BidderListRevised: 'open',
  BidderLetterReceived: 'officials',
  BidderLetterResolved: 'officials',
  BidderAdmitted: 'officials',
  AffiliateRegistered: 'open',
  FinalListPublished: 'open',
  ObligationRemoved: 'open',
  SuccessorEventRecorded: 'open',
  RedemptionRecorded: 'open',
  SourceRateRecorded: 'officials',
  PollRateSubmitted: 'sealed',
  PolledRateDetermined: 'sealed',
  CurrencyRatesPublished: 'open',
  CurrencyFixingFailed: 'open',
  CustomerRequestRecorded: 'sealed',
  InitialMarketSubmitted: 'sealed',
  DealerRequestSubmitted: 'sealed',
  CustomerOrderRecorded: 'sealed',
  CustomerOrderLapsed: 'sealed',
  LimitOrderSubmitted: 'sealed',
  SubmissionWithdrawn: 'sealed',
  CorrectionRecorded: 'sealed',
  InitialBiddingOpened: 'open',
  InitialBiddingClosed: 'open',
  BucketFailed: 'open',
  // Its working holds every quote. The figures that Section 8 makes public are in the auction's public view.
  InitialBiddingInformationPublished: 'sealed',
  SubsequentBiddingOpened: 'open',
  SubsequentBiddingClosed: 'open',
  // It names customers.
  AuctionDetermined: 'sealed',
  SubsequentBiddingInformationPublished: 'open',
  PeriodChanged: 'open',
  AuctionHeld: 'open',
  PublicationReleased: 'open',
  MatterRaised: 'open',
  VoteCalled: 'open',
  FollowUpVoteCalled: 'open',
  BallotCast: 'sealed',
  VoteConcluded: 'open',
  AttemptAbandoned: 'open',
  AttemptFailed: 'open',
  AuctionDelayed: 'open',
  AuctionRescheduled: 'open',
  AuctionCancelled: 'open',
};

export function audienceOf(event: AuctionEvent): Audience {
  const bidder = partyOfEvent(event);
  if (event.type === 'CommandRefused' || event.type === 'CommandRepeated') {
    return bidder === null ? { kind: 'officials' } : { kind: 'sealed', bidder };
  }
  const kind = AUDIENCES[event.type];
  return kind === 'sealed' ? { kind, bidder } : { kind };
}
