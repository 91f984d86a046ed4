import { pair, type PairingProblem } from '@gavel/clearing';
import { parentPort, workerData } from 'node:worker_threads';

parentPort?.postMessage(pair(workerData as PairingProblem));
