import { isSetAside, LANES, type Lane, type MemoryEntry, TARGETS } from '../../../core/memory/entry.ts';
import { fits } from '../../../core/memory/search.ts';
import { type Digest, lineOf, recalledOf } from '../../../core/memory/views.ts';
import type { LinkParams, LinkResult } from '../../../core/protocol/link.ts';
import { digest } from '../../../core/text/digest.ts';
import { saveSoon } from '../../tasks/persistence.ts';
import { readingOf } from '../../tasks/reading.ts';
import { noticeChanges, recordEvent, stateOf, tasksApplied, tellPrivateValues } from '../../tasks/tasks.ts';
import { noteShownToAgent } from '../plans/state.ts';
import { checked, entriesOf, indexOf, writtenBetween } from './store.ts';

const PER_LANE = 10;
const DIGEST_LINES = 200;

const lanesOf = (filter: string | undefined): readonly Lane[] =>
  filter === 'all' ? LANES : filter === 'verified' ? ['verified'] : ['verified', 'derived'];

/** Resolves once the reader bears the risk of what it is about to be given. */
async function handOver(taskId: string, entries: MemoryEntry[], tool: string): Promise<void> {
  const state = stateOf(taskId);
  const { recalled, harmless } = readingOf(state);
  const events: Promise<void>[] = [];
  for (const { id: recordId, text, trustLane, isTainted, isPrivate, derivedFrom, worstVerdict } of entries) {
    recalled.add(recordId);
    if (trustLane === 'derived' && derivedFrom.length === 0 && !isPrivate) continue;
    if (trustLane === 'observed') harmless.delete(recordId);
    else harmless.add(recordId);
    noteShownToAgent(taskId);
    const source = { recordId, site: 'memory', privacy: isPrivate ? 'private' : 'public' } as const;
    const values = state.index.add(source, [
      { text, standing: isTainted ? 'flagged' : 'folded', digest: digest(text) },
    ]);
    if (isPrivate) tellPrivateValues(state, source.site, values);
    saveSoon(state);
    const verdict = trustLane === 'observed' ? worstVerdict : 'trusted';
    events.push(
      recordEvent(taskId, { kind: 'read', recordId, locator: `memory:${recordId}`, verdict, isPrivate, tool }),
    );
  }
  await Promise.all(events);
  if (!entries.some(({ isTainted }) => isTainted)) return;
  noticeChanges();
  await tasksApplied();
}

export async function recall(params: LinkParams<'memory.recall'>): Promise<LinkResult<'memory.recall'>> {
  const { taskId, query, filter } = params;
  const { workspaceId } = stateOf(taskId).task;
  const [lanes, target] = [lanesOf(filter), params.target ?? TARGETS.find((each) => each === filter)];
  const found = await entriesOf((await indexOf(workspaceId)).search(query, lanes, target, PER_LANE), workspaceId);
  const entries = found.filter((entry) => lanes.some((lane) => fits(entry, lane, target)));
  await handOver(taskId, entries, 'memory_recall');
  return { memories: entries.map(recalledOf) };
}

/** The newest entries of a day in UTC. */
export async function entriesOfDay(workspaceId: string, day = new Date().toISOString().slice(0, 10)) {
  const ofDay = () => writtenBetween(workspaceId, day, `${day}~`);
  const entries = await checked(await ofDay().reverse().limit(DIGEST_LINES).toArray());
  return { day, total: await ofDay().count(), entries };
}

export async function digestForAgent({ taskId, day, filter }: LinkParams<'memory.digest'>): Promise<Digest> {
  const { entries, ...rest } = await entriesOfDay(stateOf(taskId).task.workspaceId, day);
  const shown = entries.filter(
    (each) => !each.isTainted && !isSetAside(each) && lanesOf(filter).includes(each.trustLane),
  );
  await handOver(taskId, shown, 'memory_digest');
  return { ...rest, lines: entries.map((entry) => lineOf(entry, shown.includes(entry))) };
}
