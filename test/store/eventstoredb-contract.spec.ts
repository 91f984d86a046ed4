import { openEventStoreDb } from '@gavel/event-store';
import { newLogOn } from '../support/scratch';
import { storeContract } from './contract';
import { startDouble } from './double';

const realServer = process.env.GAVEL_TEST_EVENTSTORE_URL;

describe(realServer ? 'on a real server' : 'on the double', () => {
  let double;
  storeContract(async () => openEventStoreDb(newLogOn(realServer || (double = await startDouble()).url)));
  afterAll(() => double?.stop());
});
