import type { ContentRecord } from '../../../core/model/record.ts';
import { database } from '../../storage/database.ts';
import { tabs, viewOf } from './tab.ts';

export function recordOfTab(tabId: number | undefined): ContentRecord | undefined {
  const tab = tabId === undefined ? undefined : tabs.get(tabId);
  const view = tab && viewOf(tab);
  return view && 'record' in view ? view.record : undefined;
}

/** A private window's records, and the very newest, exist only in their tabs. */
export async function recordById(id: string): Promise<ContentRecord | undefined> {
  return (await database.records.get(id)) ?? [...tabs.keys()].map(recordOfTab).find((record) => record?.id === id);
}
