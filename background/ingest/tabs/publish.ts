import type { ContentRecord } from '../../../core/model/record.ts';
import { announce } from '../../platform/announce.ts';
import { saveRecord } from '../../storage/records.ts';
import { showBadge } from './badge.ts';
import { feedRecord } from './feed.ts';
import { remember } from './memory.ts';
import { isOpen, type Tab, viewOf } from './tab.ts';

const COALESCE_MS = 250;

/** Brings the store, the badge and any open popup up to date. It reads the tab at once, and only then waits. */
export async function publish(tab: Tab): Promise<ContentRecord | undefined> {
  clearTimeout(tab.publishTimer);
  tab.publishTimer = undefined;
  if (!isOpen(tab)) return undefined;
  const view = viewOf(tab);
  const record = 'record' in view ? view.record : undefined;
  announce(`tab:${tab.id}`);
  await Promise.all([
    showBadge(tab.id, view),
    record && tab.page && feedRecord(tab.id, record, tab.page.isPrivate),
    tab.page && remember(tab.id, tab.page.memory),
    record && !tab.page?.isPrivate && saveRecord(record),
  ]);
  return record;
}

export function publishSoon(tab: Tab): void {
  tab.publishTimer ??= setTimeout(() => publish(tab).catch(console.error), COALESCE_MS);
}

/** For the moment before a record ends, when what is still unwritten would be lost. */
export function publishPending(tab: Tab): void {
  if (tab.publishTimer !== undefined && tab.page) publish(tab).catch(console.error);
}
