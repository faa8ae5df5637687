import type { Judged } from '../../../core/inbound/judge.ts';
import type { Origin } from '../../../core/inbound/origin.ts';
import { type ContentRecord, isTrap } from '../../../core/model/record.ts';
import { privateDataIn } from '../../../core/provenance/carried.ts';
import { decodingsOf } from '../../../core/provenance/decodings.ts';
import { type IndexedText, textsOf } from '../../../core/provenance/standing.ts';
import { saveRecord } from '../../storage/records.ts';
import { saveSoon } from '../../tasks/persistence.ts';
import { noteSeen } from '../../tasks/reading.ts';
import type { TaskState } from '../../tasks/state.ts';
import { noticeChanges, recordEvent, stateOf, tasksApplied, tellPrivateValues } from '../../tasks/tasks.ts';

const VALUE_LIKE = /[\p{L}\p{N}][\p{L}\p{N}@._+-]{3,}[\p{L}\p{N}]/gu;

export interface Arrival extends Pick<Origin, 'site' | 'privacy'> {
  taskId: string;
  tool: string;
  /** What the agent sent. A result that repeats it is no source for it. */
  sent: string;
  /**
   * `content` is read by the agent, and can corroborate. An `aside` (a list, a log) counts only if it holds a trap. Of
   * what the agent `supplied`, or was `blocked` from reading, only suspicious text is indexed.
   */
  role: 'content' | 'aside' | 'supplied' | 'blocked';
}

const isSuspicious = ({ standing }: IndexedText): boolean => standing === 'flagged' || standing === 'hidden';

/** Without what would turn the task's private data public, or the agent's own words into a source. */
function withoutEchoes(state: TaskState, texts: IndexedText[], site: string, sent: string): IndexedText[] {
  const sentValues = new Set(
    sent
      .toLowerCase()
      .match(VALUE_LIKE)
      ?.filter((word) => /[\d@.]/.test(word)),
  );
  const carriesPrivateData = (text: string): boolean =>
    state.task.hasReadPrivate && privateDataIn(state.index, '', decodingsOf(text), [site]).length > 0;
  return texts.flatMap((indexed) => {
    if (isSuspicious(indexed)) return [indexed];
    const text = indexed.text.replace(VALUE_LIKE, (word) => (sentValues.has(word.toLowerCase()) ? ' ' : word));
    return carriesPrivateData(text) ? [] : [{ ...indexed, text }];
  });
}

function textsToIndex(state: TaskState, { examined }: Judged, { role, privacy, site, sent }: Arrival): IndexedText[] {
  const texts = examined.flatMap(textsOf);
  if (role === 'supplied' || role === 'blocked') return texts.filter(isSuspicious);
  const own = privacy === 'private' ? texts : withoutEchoes(state, texts, site, sent);
  return role === 'content' ? own : own.map((text) => (isSuspicious(text) ? text : { ...text, standing: 'folded' }));
}

/** Resolves once all that restricts the task is stored and in force. A clean record is stored afterwards. */
export async function feedResult(judged: Judged, arrival: Arrival): Promise<void> {
  const { record } = judged;
  const { taskId, tool, role, site, privacy } = arrival;
  const { id: recordId, sourceLocator: locator, integrityVerdict: verdict } = record;
  const state = stateOf(taskId);
  const values = state.index.add({ recordId, site, privacy }, textsToIndex(state, judged, arrival));
  state.index.setJudgement(recordId, verdict, record.contentHash);
  if (role === 'content') {
    noteSeen(state, { recordId, site, verdict, sent: arrival.sent }, judged.examined.flatMap(textsOf), tool);
  }
  const isPrivate = privacy !== 'public' && role === 'content';
  if (privacy !== 'public') tellPrivateValues(state, site, values);
  saveSoon(state);
  const isRead = role === 'content' || role === 'supplied' || isTrap(verdict);
  const event = isRead ? recordEvent(taskId, { kind: 'read', recordId, locator, verdict, isPrivate, tool }) : undefined;
  const saving = saveRecord(record);
  if (!isTrap(verdict)) {
    saving.catch(console.error);
    return event;
  }
  noticeChanges();
  await Promise.all([event, saving]);
  await tasksApplied();
}

/** For a result that shows a page. What it adds goes under the page's record, so that the two are one source. */
export async function feedPageResult(
  page: ContentRecord,
  judged: Judged,
  arrival: Omit<Arrival, 'role' | 'privacy'>,
): Promise<void> {
  const { taskId, tool, site } = arrival;
  const { id: recordId, sourceLocator: locator, integrityVerdict: verdict } = page;
  const state = stateOf(taskId);
  state.index.add({ recordId, site }, textsToIndex(state, judged, { ...arrival, role: 'aside', privacy: 'doubtful' }));
  saveSoon(state);
  await recordEvent(taskId, { kind: 'read', recordId, locator, verdict, isPrivate: false, tool });
  if (isTrap(verdict)) noticeChanges();
  await tasksApplied();
}
