export default {
  'GET /v1/rasts': ['administrator', 'bidder', 'middle-office', 'compliance', 'regulator'],
};
