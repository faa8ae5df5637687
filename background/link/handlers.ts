import type { LinkHandlers } from '../../core/link.ts';
import { settledRecord } from '../pages.ts';
import { runHandlers } from '../runs/handlers.ts';

export const handlers: LinkHandlers = {
  ...runHandlers,
  'page.record': ({ url, locator }) => settledRecord(url, locator),
};
