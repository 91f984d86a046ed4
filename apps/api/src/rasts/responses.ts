import type { Page, RastSummary } from '@gavel/application';

export interface RastResponses {
  RastPage: Page<RastSummary>;
}
