import type { LinkHandlers } from '../../../core/protocol/link.ts';
import { scanFile } from '../../ingest/files/scan.ts';
import { bindTab } from '../../ingest/pages/run-tabs.ts';
import { settledRecord } from '../../ingest/pages/settled.ts';
import { pageText } from '../../ingest/pages/text.ts';
import { delegationHandlers } from './delegation.ts';
import { memoryHandlers } from './memory.ts';
import { planHandlers } from './plans.ts';
import { inboundHandlers } from './results.ts';
import { runHandlers } from './runs.ts';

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
