import { WORDS_IN_A_COPY } from '../../core/inbound/page-texts.ts';
import { Phrases } from '../../core/inbound/phrases.ts';
import type { Examined } from '../../core/provenance/standing.ts';
import type { TaskState } from './state.ts';

/** Only in memory, and only as long as the run. */
const byTask = new WeakMap<TaskState, Phrases>();

/** The unseen text of every page that a gateway's run has opened. */
export function unseenOf(state: TaskState): Phrases {
  const phrases = byTask.get(state) ?? new Phrases(WORDS_IN_A_COPY);
  byTask.set(state, phrases);
  return phrases;
}

export function noteUnseen(state: TaskState, examined: Examined[]): void {
  if (state.owner !== 'gateway') return;
  for (const { passage, isFlagged } of examined) {
    const { visibility, text } = passage;
    if (visibility === 'undecided' ? isFlagged : visibility !== 'seen') unseenOf(state).add(text);
  }
}
