import type { Page, Replayed } from '@gavel/application';
import type { AuctionOutline, SubmissionRow } from './outline';

export interface ConsoleSettings {
  demo: boolean;
  /** Null unless the console can sign in through an identity provider. */
  oidc: { issuer: string; clientId: string; scope: string; audience: string } | null;
}

export interface ConsoleResponses {
  ConsoleSettings: ConsoleSettings;
  AuctionOutline: AuctionOutline;
  OutlineReplay: Replayed<AuctionOutline>;
  SubmissionPage: Page<SubmissionRow>;
  DemoParties: { items: string[] };
  DemoSignIn: { key: string };
}
