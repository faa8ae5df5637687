import { SessionMap } from '../../platform/session.ts';

/** The key of the top document that the operator restored, by tab. */
const byTab = new SessionMap<number, string>('restored-pages', { isOptional: true, survivesErasing: true });

/** Leaving a page ends its restoration, so without a key the tab's own entry is the answer. */
export function isRestored(tabId: number, documentKey?: string): boolean {
  return documentKey === undefined ? byTab.has(tabId) : byTab.get(tabId) === documentKey;
}

export const markRestored = (tabId: number, documentKey: string): Promise<void> => byTab.set(tabId, documentKey);
export const unmarkRestored = (tabId: number): Promise<void> => byTab.delete(tabId);
