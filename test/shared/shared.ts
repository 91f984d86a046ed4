import { join } from 'node:path';
import { ROOT } from '../support/command-line';

/** A path in the reference material, which lies beside the project because it may not be redistributed. */
export const shared = (...parts) => join(process.env.GAVEL_SHARED ?? join(ROOT, '..', 'shared'), ...parts);
