import { ListRastsHandler } from './rast-queries';

export const RAST_PROVIDERS = [ListRastsHandler];
