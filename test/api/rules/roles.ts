export const EVERY_ROLE = [
  'administrator',
  'dc-secretary',
  'bidder',
  'middle-office',
  'compliance',
  'regulator',
];
export const ANYONE = [...EVERY_ROLE, 'no credential'];
