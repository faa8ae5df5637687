import browser from 'webextension-polyfill';
import type { Source } from '../../core/assessment/to-record.ts';
import type { Trap } from '../../core/assessment/traps.ts';

const KEY_PREFIX = 'tab:';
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

const byTab = new Map<number, PageMemory[]>();

export async function loadMemories(): Promise<void> {
  for (const [key, memories] of Object.entries(await browser.storage.session.get(null))) {
    if (key.startsWith(KEY_PREFIX)) byTab.set(Number(key.slice(KEY_PREFIX.length)), memories as PageMemory[]);
  }
}

export function recall(tabId: number, documentKey: string): PageMemory | undefined {
  return byTab.get(tabId)?.find((memory) => memory.documentKey === documentKey);
}

/** Session storage never reaches the disk, so it may hold a private window's pages too. */
export async function remember(tabId: number, memory: PageMemory): Promise<void> {
  const others = byTab.get(tabId)?.filter(({ documentKey }) => documentKey !== memory.documentKey) ?? [];
  const memories = [memory, ...others].slice(0, PAGES_PER_TAB);
  byTab.set(tabId, memories);
  await browser.storage.session.set({ [KEY_PREFIX + tabId]: memories });
}

export async function forget(tabId: number): Promise<void> {
  byTab.delete(tabId);
  await browser.storage.session.remove(KEY_PREFIX + tabId);
}
