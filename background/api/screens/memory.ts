import { confirmed, demoted, type MemoryEntry, promoted } from '../../../core/memory/entry.ts';
import { lineOf, type MemoryPage, viewOf } from '../../../core/memory/views.ts';
import type { UiHandlers, UiMethod, UiParams } from '../../../core/protocol/ui.ts';
import { demoteAllOn, withdrawRequests } from '../../agents/memory/demote.ts';
import { entriesOfDay } from '../../agents/memory/recall.ts';
import { entriesOnShelf, placeOnShelf } from '../../agents/memory/shelves.ts';
import { auditOf, deleteEntry, entriesOf, inTurn, saveEntries } from '../../agents/memory/store.ts';

async function list({
  filter = 'all',
  target,
  workspaceId,
  before,
  limit = 50,
}: UiParams<'memory.list'>): Promise<MemoryPage> {
  const isProposed = filter === 'waiting' || filter === 'blocked';
  const hasTarget = ({ proposals, targets }: Partial<MemoryEntry>): boolean | undefined =>
    !target ||
    (isProposed
      ? proposals?.some((each) => each.target === target && each.state === filter)
      : targets?.includes(target));
  const found = await entriesOnShelf(filter === 'all' ? (target ?? filter) : filter, {
    before,
    limit: limit + 1,
    isWanted: (entry) => (workspaceId === undefined || entry.workspaceId === workspaceId) && hasTarget(entry),
  });
  const last = found.length > limit ? found[limit - 1] : undefined;
  const entries = found.slice(0, limit).filter(({ trustLane }) => filter !== 'verified' || trustLane === 'verified');
  return { entries: entries.map(viewOf), next: last && placeOnShelf(last) };
}

function withEntry(id: string, change: (entry: MemoryEntry) => Promise<void>): Promise<null> {
  return inTurn(async () => {
    const [entry] = await entriesOf([id]);
    if (!entry) throw new Error('That memory is no longer there.');
    await change(entry);
    return null;
  });
}

async function overrule(before: MemoryEntry, after: MemoryEntry, action: string, target?: string): Promise<void> {
  if (before.status === 'tampered')
    throw new Error('That memory was changed outside Sightline. It can only be deleted.');
  const details = { action, target, trustLane: before.trustLane, wasTainted: before.isTainted, status: before.status };
  await saveEntries(
    [after],
    [auditOf(before, 'memory_override', `The operator chose to ${action} a memory.`, details)],
  );
}

export const memoryUiHandlers: Pick<UiHandlers, Extract<UiMethod, `memory.${string}`>> = {
  'memory.list': (params) => inTurn(() => list(params)),
  'memory.digest': async ({ workspaceId, day }) => {
    const { entries, ...rest } = await inTurn(() => entriesOfDay(workspaceId, day));
    return { ...rest, lines: entries.map((entry) => lineOf(entry, true)) };
  },
  'memory.confirm': ({ id }) => withEntry(id, (entry) => overrule(entry, confirmed(entry), 'confirm')),
  'memory.promote': ({ id, target }) =>
    withEntry(id, async (entry) => {
      await overrule(entry, promoted(confirmed(entry), target), 'promote', target);
      await withdrawRequests({ ...entry, proposals: entry.proposals.filter((each) => each.target === target) });
    }),
  'memory.reject': ({ id }) =>
    withEntry(id, async (entry) => {
      const status = entry.status === 'tampered' ? 'tampered' : 'rejected';
      const audit = auditOf(entry, 'memory_rejection', 'The operator rejected a memory.');
      await saveEntries([{ ...demoted(entry, []), status, proposals: [] }], [audit]);
      await withdrawRequests(entry);
      await demoteAllOn([id], entry.workspaceId);
    }),
  'memory.delete': ({ id }) =>
    withEntry(id, async (entry) => {
      await deleteEntry(entry, auditOf(entry, 'memory_deletion', 'The operator deleted a memory.'));
      await withdrawRequests(entry);
    }),
};
