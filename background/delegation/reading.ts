import type { Sealed } from '../../core/delegation/delegation.ts';
import { unseal } from '../../core/delegation/seal.ts';
import { Sieve } from '../../core/inbound/sieve.ts';
import type { Risk } from '../../core/task/task.ts';
import { feedResult } from '../inbound/feed.ts';
import { handOver } from '../inbound/hand-over.ts';
import { readers } from '../inbound/readers.ts';
import { sift } from '../inbound/sift.ts';
import { noteShownToAgent } from '../plans/state.ts';
import { settingsOf } from '../store/workspace.ts';
import { recordEvent, stateOf } from '../tasks/tasks.ts';
import { saveDelegations } from './store.ts';

/** The entry is written first, so that no decryption goes unlogged. `keyOf` is whose envelope is opened. */
export async function decrypt(sealed: Sealed, authorId: string, reader: string, keyOf = reader): Promise<string> {
  const details = { reader, authorId };
  const taskId = reader === 'operator' ? authorId : reader;
  const summary = `A child's sealed text was decrypted for ${reader === 'operator' ? 'the operator' : 'a task'}.`;
  await saveDelegations([], [{ kind: 'decryption', taskId, subjectId: authorId, summary, details }]);
  return unseal(sealed, authorId, keyOf);
}

/** Inspects another task's text like any result, and returns what the reading agent may have of it. */
export async function receive(taskId: string, text: string, authorId: string, risk: Risk) {
  const { workspaceId } = stateOf(taskId).task;
  const locator = `sightline://task/${authorId}`;
  const payload = { text };
  const origin = { workspaceId, sourceType: 'connector', sourceLocator: locator, fetchMode: 'http' } as const;
  const sifted = await sift(origin, payload, (findings) =>
    new Sieve(findings, { ...settingsOf(workspaceId), readers }).object(payload),
  );
  const { id: recordId, integrityVerdict: verdict } = sifted.record;
  const [tool, isPrivate] = ['task_result', risk.hasReadPrivate];
  // An agent's words are no source, so they are indexed as an aside, which corroborates nothing.
  const role = verdict === 'blocked' ? 'blocked' : 'aside';
  await feedResult(sifted, { taskId, tool, role, site: locator, privacy: isPrivate ? 'private' : 'public', sent: '' });
  if (risk.hasReadUntrusted) await recordEvent(taskId, { kind: 'read', recordId, locator, verdict, isPrivate, tool });
  noteShownToAgent(taskId);
  const { payload: kept, notice } = await handOver(sifted.record, payload, sifted);
  return { output: kept?.text, notice, recordId, verdict };
}
