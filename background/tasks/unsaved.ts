import browser from 'webextension-polyfill';

const PREFIX = 'unsaved:';
const held = new Set<string>();

/** While the disk is full, what a task could not store waits in session storage, which outlives a stopped worker. */
export async function holdUnsaved(taskId: string, value: unknown): Promise<void> {
  held.add(taskId);
  await browser.storage.session.set({ [PREFIX + taskId]: value });
}

export async function releaseUnsaved(taskId: string): Promise<void> {
  if (held.delete(taskId)) await browser.storage.session.remove(PREFIX + taskId);
}

export function unsavedOf(taskId: string, session: [string, unknown][]): unknown {
  const found = session.find(([name]) => name === PREFIX + taskId);
  if (found) held.add(taskId);
  return found?.[1];
}
