import { ANYONE, EVERY_ROLE } from './roles';

export default {
  'GET /v1/public/console': ANYONE,
  'GET /v1/auctions/{id}/outline': EVERY_ROLE,
  'GET /v1/auctions/{id}/outline/replay': EVERY_ROLE,
  'GET /v1/auctions/{id}/submissions': EVERY_ROLE,
  'GET /v1/demo/parties': EVERY_ROLE,
  // Of compliance keys, only the link's is then taken.
  'POST /v1/demo/sign-ins': ['compliance'],
};
