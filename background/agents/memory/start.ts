import { placeOf } from '../../../core/memory/entry.ts';
import { isTrap } from '../../../core/model/record.ts';
import { followUpRequests } from '../../decisions/approvals/follow-up.ts';
import { noteRead } from '../../tasks/reading.ts';
import { onRead } from '../../tasks/tasks.ts';
import { demoteAllOn } from './demote.ts';
import { applyAnswer } from './promote.ts';
import { inTurn } from './store.ts';

/** Connects the memory to what tasks read, and to the operator's answers. */
export function startMemory(): void {
  onRead((state, { recordId, locator, verdict, tool }) => {
    noteRead(state, recordId, locator, verdict);
    if (!isTrap(verdict) || locator.startsWith('memory:')) return;
    // The address of a supplied text is only the agent's word.
    const fallen = [recordId, tool === 'integrity_inspect' ? '' : placeOf(locator)].filter(Boolean);
    inTurn(() => demoteAllOn(fallen, state.task.workspaceId)).catch(console.error);
  });
  followUpRequests((settlement) => inTurn(() => applyAnswer(settlement)));
}
