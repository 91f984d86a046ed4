export interface ConsoleSettings {
  demo: boolean;
  /** Null unless the console can sign in through an identity provider. */
  oidc: { issuer: string; clientId: string; scope: string; audience: string } | null;
}

export interface ConsoleResponses {
  ConsoleSettings: ConsoleSettings;
  DemoParties: { items: string[] };
  DemoSignIn: { key: string };
}
