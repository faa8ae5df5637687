import { type CutMemory, NOTHING_CUT, within } from '../../core/write-back/memory.ts';
import { SessionMap } from '../platform/session.ts';

/** Of all runs together. Session storage is small, and holds what restricts tasks. */
const MAX_STORED_CHARACTERS = 600_000;

/** By task. It holds the person's text, so it must not reach the disk. */
export const cutMemories = new SessionMap<string, CutMemory>('cuts');

export const cutMemoryOf = (taskId: string): CutMemory => cutMemories.get(taskId) ?? NOTHING_CUT;

/** Rejects if not even the places of the texts can be stored, since a restart would then let them be overwritten. */
export async function setCutMemory(taskId: string, memory: CutMemory): Promise<void> {
  const share = MAX_STORED_CHARACTERS / (cutMemories.values().length + Number(!cutMemories.has(taskId)));
  await cutMemories.set(taskId, memory, within(memory, share)).catch(() => {
    const latest = cutMemories.get(taskId);
    return latest && cutMemories.set(taskId, latest, within(latest, 0));
  });
}
