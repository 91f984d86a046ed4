import { ANYONE } from './roles';

export default {
  'GET /health/live': ANYONE,
  'GET /health/ready': ANYONE,
  'GET /metrics': ['administrator'],
};
