import browser from 'webextension-polyfill';

const KEY_PREFIX = 'restored:';

/** The key of the top document that the operator restored, by tab. Session storage outlives a stopped worker. */
const byTab = new Map<number, string>();

export async function loadRestored(): Promise<void> {
  for (const [key, documentKey] of Object.entries(await browser.storage.session.get(null))) {
    if (key.startsWith(KEY_PREFIX)) byTab.set(Number(key.slice(KEY_PREFIX.length)), String(documentKey));
  }
}

/** Leaving a page ends its restoration, so without a key the tab's own entry is the answer. */
export function isRestored(tabId: number, documentKey?: string): boolean {
  return documentKey === undefined ? byTab.has(tabId) : byTab.get(tabId) === documentKey;
}

export async function markRestored(tabId: number, documentKey: string): Promise<void> {
  byTab.set(tabId, documentKey);
  await browser.storage.session.set({ [KEY_PREFIX + tabId]: documentKey });
}

export async function unmarkRestored(tabId: number): Promise<void> {
  if (byTab.delete(tabId)) await browser.storage.session.remove(KEY_PREFIX + tabId);
}
