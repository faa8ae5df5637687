import { loadRestored } from './shield/restored.ts';
import { loadWorkspace } from './store/workspace.ts';
import { loadMemories } from './tabs/memory.ts';

/** Every event waits on this one promise, which keeps them in order. A broken store must not stop the checking. */
export const ready: Promise<unknown> = Promise.all([
  loadWorkspace().catch(console.error),
  loadMemories().catch(console.error),
  loadRestored().catch(console.error),
]);

export function whenReady(work: () => unknown): void {
  ready.then(work).catch(console.error);
}
