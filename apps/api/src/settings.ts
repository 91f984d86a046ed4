import type { Clock, StorageOptions } from '@gavel/application';
import { readFields, refuse } from '@gavel/refusal';
import * as v from 'valibot';

export interface OidcSettings {
  issuer: string;
  audience: string;
  jwksUrl: string;
  roleClaim: string;
  partyClaim: string;
}

export abstract class Settings {
  abstract port: number;
  abstract host: string;
  abstract demo: boolean;
  abstract storage: StorageOptions;
  abstract logLevel: string;
  /** Requests in each window, for one credential. An address with no valid credential gets a fifth of it. */
  abstract rateLimit: number;
  /** How many proxies stand in front, whose X-Forwarded-For can be believed. */
  abstract trustedProxies: number;
  abstract oidc?: OidcSettings;
  /** The system's clock unless given. The demo brings its own. */
  abstract clock?: Clock;
}

const count = (most: number): v.GenericSchema<string, number> =>
  v.pipe(v.string(), v.digits('must be a whole number'), v.transform(Number), v.maxValue(most));

const environmentFields = v.object({
  PORT: v.optional(count(65_535), '3000'),
  GAVEL_LOG_LEVEL: v.optional(v.picklist(['debug', 'info', 'warn', 'error', 'silent']), 'info'),
  GAVEL_RATE_LIMIT: v.optional(count(1e9), '3000'),
  GAVEL_TRUSTED_PROXIES: v.optional(count(10), '0'),
  GAVEL_OIDC_ISSUER: v.optional(v.string()),
  GAVEL_OIDC_AUDIENCE: v.optional(v.string()),
  GAVEL_OIDC_JWKS_URL: v.optional(
    v.pipe(
      v.string(),
      v.regex(/^(https:\/\/|http:\/\/(127\.0\.0\.1|localhost)[:/])/, 'must be an https address'),
      v.url('must be an address'),
    ),
  ),
  GAVEL_OIDC_ROLE_CLAIM: v.optional(v.string(), 'gavel_role'),
  GAVEL_OIDC_PARTY_CLAIM: v.optional(v.string(), 'gavel_party'),
});

/** The settings that come from the environment. An empty variable counts as not set. */
export function settingsFrom(environment: NodeJS.ProcessEnv): Omit<Settings, 'host' | 'demo' | 'storage'> {
  const given = readFields(
    environmentFields,
    Object.fromEntries(Object.entries(environment).filter(([, value]) => value)),
  );
  const { GAVEL_OIDC_ISSUER: issuer, GAVEL_OIDC_AUDIENCE: audience, GAVEL_OIDC_JWKS_URL: jwksUrl } = given;
  const claims = { roleClaim: given.GAVEL_OIDC_ROLE_CLAIM, partyClaim: given.GAVEL_OIDC_PARTY_CLAIM };
  const oidc = issuer && audience && jwksUrl ? { issuer, audience, jwksUrl, ...claims } : undefined;
  if (!oidc && (issuer ?? audience ?? jwksUrl)) {
    refuse(
      'invalid-input',
      'GAVEL_OIDC_ISSUER, GAVEL_OIDC_AUDIENCE and GAVEL_OIDC_JWKS_URL must be set together',
    );
  }
  return {
    port: given.PORT,
    logLevel: given.GAVEL_LOG_LEVEL,
    rateLimit: given.GAVEL_RATE_LIMIT,
    trustedProxies: given.GAVEL_TRUSTED_PROXIES,
    oidc,
  };
}
