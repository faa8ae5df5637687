import browser from 'webextension-polyfill';
import { type CutMemory, NOTHING_CUT, within } from '../../core/write-back/memory.ts';

/** It holds the person's text, so it is kept in session storage, which never reaches the disk. */
const PREFIX = 'cuts:';
/** Of all runs together. Session storage is small, and holds what restricts tasks. */
const MAX_STORED_CHARACTERS = 600_000;

const memories = new Map<string, CutMemory>();

export async function loadCutMemories(
  session: Record<string, unknown>,
  isOpen: (taskId: string) => boolean,
): Promise<void> {
  memories.clear();
  for (const [name, memory] of Object.entries(session)) {
    if (!name.startsWith(PREFIX)) continue;
    const taskId = name.slice(PREFIX.length);
    if (isOpen(taskId)) memories.set(taskId, memory as CutMemory);
    else await browser.storage.session.remove(name);
  }
}

export const cutMemoryOf = (taskId: string): CutMemory => memories.get(taskId) ?? NOTHING_CUT;

/** Rejects if not even the places of the texts can be stored, since a restart would then let them be overwritten. */
export async function setCutMemory(taskId: string, memory: CutMemory): Promise<void> {
  memories.set(taskId, memory);
  const store = async (characters: number): Promise<void> => {
    const latest = memories.get(taskId);
    if (latest) await browser.storage.session.set({ [PREFIX + taskId]: within(latest, characters) });
  };
  await store(MAX_STORED_CHARACTERS / memories.size).catch(() => store(0));
}

export async function dropCutMemory(taskId: string): Promise<void> {
  if (memories.delete(taskId)) await browser.storage.session.remove(PREFIX + taskId);
}
