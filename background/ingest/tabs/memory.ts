import type { Source } from '../../../core/assessment/to-record.ts';
import type { Trap } from '../../../core/assessment/traps.ts';
import { SessionMap } from '../../platform/session.ts';

/** Covers the pages that a browser keeps alive for its Back button. */
const PAGES_PER_TAB = 8;

/** What a page's frames cannot tell again after the worker was stopped, or the page was left and restored. */
export interface PageMemory {
  documentKey: string;
  route: string;
  source: Source;
  traps: Trap[];
  /** Whether the detector was on. */
  detector: boolean;
}

const byTab = new SessionMap<number, PageMemory[]>('pages', { isOptional: true });

export function recall(tabId: number, documentKey: string): PageMemory | undefined {
  return byTab.get(tabId)?.find((memory) => memory.documentKey === documentKey);
}

/** Session storage never reaches the disk, so it may hold a private window's pages too. */
export async function remember(tabId: number, memory: PageMemory): Promise<void> {
  const others = byTab.get(tabId)?.filter(({ documentKey }) => documentKey !== memory.documentKey) ?? [];
  await byTab.set(tabId, [memory, ...others].slice(0, PAGES_PER_TAB));
}

export const forget = (tabId: number): Promise<void> => byTab.delete(tabId);
