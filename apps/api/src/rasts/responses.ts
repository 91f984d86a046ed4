import type {
  DueItem,
  NetMovement,
  Page,
  RastAcknowledgement,
  RastSummary,
  RastView,
} from '@gavel/application';

export interface RastResponses {
  RastPage: Page<RastSummary>;
  Rast: RastView;
  RastAcknowledgement: RastAcknowledgement;
  DeadlinePage: Page<DueItem>;
  MovementPage: Page<NetMovement>;
  NoticeTableReport: { items: (RastAcknowledgement & { line: number })[]; warnings: string[] };
}
