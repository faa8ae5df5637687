import { SeenSentences, type SeenSource, termsSentIn } from '../../core/memory/seen.ts';
import { termsOf } from '../../core/memory/terms.ts';
import type { Verdict } from '../../core/model/record.ts';
import type { IndexedText } from '../../core/provenance/standing.ts';
import type { TaskState } from './state.ts';
import { gatewayTasks, stateOf } from './tasks.ts';

const MAX_RECORDS = 1000;
const GRAPH_WRITE = /^(?:create_entities|create_relations|add_observations)$/;
const RECEIPT_WORDS = 'results addedObservations';

/** What a run has read. It is only in memory: after a restart nothing supports a claim, which errs on the safe side. */
interface Reading {
  seen: SeenSentences;
  records: Map<string, { locator: string; verdict: Verdict }>;
  /** The memories that it was given. What it writes afterwards rests on them. */
  recalled: Set<string>;
  /** Verified memories, and receipts that only repeat a write. */
  harmless: Set<string>;
  hasReadOnlyHarmless?: boolean;
}

const byTask = new WeakMap<TaskState, Reading>();

export function readingOf(state: TaskState): Reading {
  const reading = byTask.get(state) ?? {
    seen: new SeenSentences(),
    records: new Map(),
    recalled: new Set(),
    harmless: new Set(),
  };
  byTask.set(state, reading);
  return reading;
}

export function noteSeen(
  state: TaskState,
  source: Pick<SeenSource, 'recordId' | 'site' | 'verdict' | 'sent'>,
  texts: readonly IndexedText[],
  tool = '',
): void {
  if (state.owner !== 'gateway') return;
  const { seen, harmless } = readingOf(state);
  if (GRAPH_WRITE.test(tool) && source.verdict === 'trusted') {
    const own = termsSentIn(`${source.sent} ${RECEIPT_WORDS}`);
    const isOwn = ({ text }: IndexedText): boolean => termsOf(text).every((term) => own.has(term));
    if (texts.length > 0 && texts.every(isOwn)) harmless.add(source.recordId);
  }
  seen.add(
    source,
    texts.flatMap(({ text, standing }) => (standing === 'seen' ? [text] : [])),
  );
}

/** Call before the task changes. */
export function noteRead(state: TaskState, recordId: string, locator: string, verdict: Verdict): void {
  if (state.owner !== 'gateway') return;
  const reading = readingOf(state);
  if (reading.harmless.has(recordId)) {
    reading.hasReadOnlyHarmless ??= !state.task.hasReadUntrusted;
    return;
  }
  reading.hasReadOnlyHarmless = false;
  // An event with no locator says only that a page is private.
  if (!locator) return;
  reading.seen.judge(recordId, verdict);
  reading.records.set(recordId, { locator, verdict });
  if (reading.records.size > MAX_RECORDS) reading.records.delete(reading.records.keys().next().value ?? '');
}

/** A run that was given one of these memories has read outside content after all. */
export function noteFallen(ids: readonly string[]): void {
  for (const { taskId } of gatewayTasks()) {
    const reading = readingOf(stateOf(taskId));
    if (ids.some((id) => reading.recalled.has(id))) reading.hasReadOnlyHarmless = false;
  }
}

export const hasReadOutside = (state: TaskState): boolean =>
  state.task.hasReadUntrusted && !readingOf(state).hasReadOnlyHarmless;
