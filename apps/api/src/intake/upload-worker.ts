import { Refusal } from '@gavel/refusal';
import { parentPort, workerData } from 'node:worker_threads';
import { type Job, runJob } from './upload-jobs';

// Anything but a refusal is left to end the thread, which its parent sees as an error.
void runJob(workerData as Job).then(
  (result) => parentPort?.postMessage({ result }),
  (error: unknown) => {
    if (!(error instanceof Refusal)) throw error;
    parentPort?.postMessage({ faults: error.faults });
  },
);
