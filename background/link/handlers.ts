import type { LinkHandlers } from '../../core/link.ts';
import { settledRecord } from '../pages.ts';

export const handlers: LinkHandlers = {
  'page.record': ({ url, locator }) => settledRecord(url, locator),
};
