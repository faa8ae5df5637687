import { type Claim, claimsIn, isCorroborated } from '../../../core/memory/claims.ts';
import { type MemoryEntry, type MemorySource, placeOf } from '../../../core/memory/entry.ts';
import { standingOf } from '../../../core/memory/standing.ts';
import { badgeOf } from '../../../core/memory/views.ts';
import { isTrap } from '../../../core/model/record.ts';
import type { LinkParams, LinkResult } from '../../../core/protocol/link.ts';
import { maskSecrets } from '../../../core/secrets.ts';
import { database } from '../../storage/database.ts';
import { settingsOf } from '../../storage/workspaces.ts';
import { hasReadOutside, readingOf } from '../../tasks/reading.ts';
import type { TaskState } from '../../tasks/state.ts';
import { stateOf } from '../../tasks/tasks.ts';
import { auditOf, entriesOf, saveEntries } from './store.ts';

/** An entry takes over what its parents rest on, so that deleting one does not cut the chain. */
const MAX_RESTS_ON = 3000;

/** Any record that the task has read may have shaped what its sources do not bear out. */
function sourcesOf(state: TaskState, claims: Claim[]): MemorySource[] {
  const { records, recalled } = readingOf(state);
  const used = new Set(claims.flatMap((claim) => [...claim.originContentIds, ...claim.supportingContentIds]));
  const isBorneOut = claims.every(isCorroborated);
  return [...records].flatMap(([recordId, record]) =>
    used.has(recordId) || (!isBorneOut && !recalled.has(recordId)) ? [{ recordId, ...record }] : [],
  );
}

/** Citing a trap taints, even if another task read it. */
async function citedTraps(recordIds: string[], workspaceId: string): Promise<MemorySource[]> {
  return (await database.records.bulkGet(recordIds)).flatMap((record) =>
    record?.workspaceId === workspaceId && isTrap(record.integrityVerdict)
      ? [{ recordId: record.id, locator: record.sourceLocator, verdict: record.integrityVerdict }]
      : [],
  );
}

export async function writeMemory(params: LinkParams<'memory.write'>): Promise<LinkResult<'memory.write'>> {
  const { taskId, recordIds = [], derivedFrom = [] } = params;
  const state = stateOf(taskId);
  const { workspaceId } = state.task;
  const { seen, recalled } = readingOf(state);
  const known = await entriesOf([...derivedFrom, ...recalled], workspaceId);
  const traps = await citedTraps(recordIds, workspaceId);
  const text = maskSecrets(params.text.toWellFormed()).trim();
  const claims = claimsIn(text, seen, recordIds.length > 0 ? recordIds : undefined);
  const sources = [...new Map([...sourcesOf(state, claims), ...traps].map((each) => [each.recordId, each])).values()];
  const parents = claims.every(isCorroborated) ? known.filter(({ id }) => derivedFrom.includes(id)) : known;
  const hasUnknownParent = derivedFrom.some((id) => !known.some((parent) => parent.id === id));
  const { reasons, ...standing } = standingOf({
    ...{ text, claims, parents, task: state.task, usesDetector: settingsOf(workspaceId).detector },
    isFromOutside: hasReadOutside(state) || recordIds.length > 0 || hasUnknownParent,
    sourceVerdicts: sources.map(({ verdict }) => verdict),
  });
  const parentIds = parents.map(({ id }) => id);
  const places = sources.flatMap(({ recordId, locator }) => [recordId, placeOf(locator)]).filter(Boolean);
  const entry: MemoryEntry = {
    ...{ id: crypto.randomUUID(), workspaceId, taskId, createdAt: new Date().toISOString(), text, sources },
    ...standing,
    claims: standing.isTainted ? claims.map(withoutStanding) : claims,
    isPrivate: state.task.hasReadPrivate || parents.some(({ isPrivate }) => isPrivate),
    derivedFrom: parentIds,
    restsOn: [...new Set([...parentIds, ...places, ...parents.flatMap(({ restsOn }) => restsOn)])].slice(
      0,
      MAX_RESTS_ON,
    ),
    targets: [],
    proposals: [],
  };
  const { id, trustLane, isTainted, status, worstVerdict } = entry;
  await saveEntries(
    [entry],
    [auditOf(entry, 'memory_write', 'A memory was written.', { trustLane, isTainted, status })],
  );
  return {
    ...{ id, trustLane, badge: badgeOf(entry), isTainted, status, worstVerdict, decision: 'allow', reasons },
    claims: status === 'quarantined' ? [] : entry.claims,
  };
}

const withoutStanding = (claim: Claim): Claim => ({ ...claim, promotionStatus: 'ephemeral' });
