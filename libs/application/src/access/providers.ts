import { Credentials } from './credentials';
import { IssueKeyHandler, ListKeysHandler, RevokeKeyHandler } from './keys';

export const ACCESS_PROVIDERS = [Credentials, IssueKeyHandler, RevokeKeyHandler, ListKeysHandler];
