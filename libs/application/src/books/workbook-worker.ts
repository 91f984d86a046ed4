import { type Sheet, toXlsx } from '@gavel/spreadsheet';
import { parentPort, workerData } from 'node:worker_threads';

void toXlsx(JSON.parse(workerData as string) as Sheet[]).then((bytes) => parentPort?.postMessage(bytes));
