import type { LinkHandlers } from '../../core/link.ts';
import { delegationHandlers } from '../delegation/handlers.ts';
import { pageText } from '../files/page-text.ts';
import { scanFile } from '../files/scan.ts';
import { inboundHandlers } from '../inbound/handlers.ts';
import { memoryHandlers } from '../memory/handlers.ts';
import { settledRecord } from '../pages.ts';
import { planHandlers } from '../plans/handlers.ts';
import { runHandlers } from '../runs/handlers.ts';
import { bindTab } from '../tasks/run-tabs.ts';

export const handlers: LinkHandlers = {
  ...runHandlers,
  ...inboundHandlers,
  ...planHandlers,
  ...memoryHandlers,
  ...delegationHandlers,
  'file.scan': (file) => scanFile(file),
  'page.text': ({ url }) => pageText(url),
  'tab.bind': bindTab,
  'page.record': ({ url, locator }) => settledRecord(url, locator),
};
