import { decryptFor } from '../../../core/delegation/encryption.ts';
import { Sanitiser } from '../../../core/inbound/sanitiser.ts';
import { type Encrypted, OPERATOR } from '../../../core/model/delegation.ts';
import type { ContentRecord } from '../../../core/model/record.ts';
import type { Risk } from '../../../core/model/task.ts';
import { sanitise } from '../../ingest/results/assess.ts';
import { feedResult } from '../../ingest/results/feed.ts';
import { handOver } from '../../ingest/results/hand-over.ts';
import { readers } from '../../ingest/results/readers.ts';
import { saveDelegations } from '../../storage/delegations.ts';
import { settingsOf } from '../../storage/workspaces.ts';
import { recordEvent, stateOf } from '../../tasks/tasks.ts';
import { noteShownToAgent } from '../plans/state.ts';

const BLOCKED = 'This text is blocked, so only the operator can read it.';
/** The reader in the log when Sightline counts sources, and no agent is given the text. */
export const SYNTHESIS = 'synthesis';

/** The entry is written first, so that no decryption goes unlogged. `keyOf` is whose envelope is opened. */
export async function decrypt(encrypted: Encrypted, authorId: string, reader: string, keyOf = reader): Promise<string> {
  const details = { reader, authorId };
  const isTask = reader !== OPERATOR && reader !== SYNTHESIS;
  const taskId = isTask ? reader : authorId;
  const summary = `A child's sealed text was decrypted for ${isTask ? 'a task' : `the ${reader}`}.`;
  await saveDelegations([], [{ kind: 'decryption', taskId, subjectId: authorId, summary, details }]);
  return decryptFor(encrypted, authorId, keyOf);
}

/** Inspects another task's text like any result, and returns what the reading agent may have of it. */
export async function receive(taskId: string, text: string, authorId: string, risk: Risk, isEncrypted = false) {
  const { workspaceId } = stateOf(taskId).task;
  const locator = `sightline://task/${authorId.slice(0, 8)}`;
  const payload = { text };
  const origin = { workspaceId, sourceType: 'connector', sourceLocator: locator, fetchMode: 'http' } as const;
  const sanitised = await sanitise(origin, payload, (findings) =>
    new Sanitiser(findings, { ...settingsOf(workspaceId), readers }).object(payload),
  );
  const { id: recordId, integrityVerdict: verdict } = sanitised.record;
  const [tool, isPrivate] = ['task_result', risk.hasReadPrivate];
  // An agent's words are no source, so they are indexed as an aside, which corroborates nothing.
  const role = verdict === 'blocked' ? 'blocked' : 'aside';
  const judged = isEncrypted ? { ...sanitised, record: withoutText(sanitised.record) } : sanitised;
  await feedResult(judged, { taskId, tool, role, site: locator, privacy: isPrivate ? 'private' : 'public', sent: '' });
  if (risk.hasReadUntrusted) await recordEvent(taskId, { kind: 'read', recordId, locator, verdict, isPrivate, tool });
  noteShownToAgent(taskId);
  // The quarantine would keep it in the clear.
  if (isEncrypted && verdict === 'blocked') return { output: undefined, notice: BLOCKED, recordId, verdict };
  const { payload: kept, notice } = await handOver(sanitised.record, payload, sanitised);
  return { output: kept?.text, notice, recordId, verdict };
}

function withoutText(record: ContentRecord): ContentRecord {
  const riskSignals = record.riskSignals.map((signal) => ({ ...signal, excerpt: '', nearby: '', cues: [] }));
  return { ...record, riskSignals, humanVisibleExcerpt: '', machineParsedExcerpt: '' };
}
