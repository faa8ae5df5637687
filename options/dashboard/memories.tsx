import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Target } from '../../core/memory/entry.ts';
import type { DigestLine } from '../../core/memory/views.ts';
import { ask } from '../../ui/background.ts';
import { useLive } from '../../ui/use-live.ts';
import { Locked } from './locked.tsx';
import { LongText } from './long-text.tsx';
import { MemoryList, needsReview, TrustBadge } from './memory-list.tsx';
import { Paged, Rows } from './paged.tsx';
import { Choice, Empty } from './parts.tsx';

type Filter = (typeof FILTERS)[number][0];

const FILTERS = [
  ['all', 'All'],
  ['verified', 'Verified only'],
  ['review', 'Quarantined and needing review'],
] as const;
const SHELVES = [
  [undefined, 'Memories'],
  ['digest', 'Daily digest'],
  ['knowledge_graph', 'Graph facts'],
  ['playbook', 'Playbook entries'],
  ['skill', 'Skills'],
  ['profile', 'Profile'],
] as const;
const NOTHING = (
  <Empty title="Nothing here">
    What an agent remembers through the gateway shows here, with how far it is trusted.
  </Empty>
);

export function MemoriesPage(): VNode {
  const [shelf, setShelf] = useState<Target | 'digest'>();
  const [filter, setFilter] = useState<Filter>('all');
  const [workspaceId, setWorkspaceId] = useState('default');
  const [day, setDay] = useState(new Date().toISOString().slice(0, 10));
  const { value: workspaces = [] } = useLive('dashboard', () => ask('dashboard.workspaces', {}));
  return (
    <Locked what="Memories may be tainted or private, so they are locked.">
      <div class="toolbar">
        <Choice label="Show" value={shelf} choose={setShelf} options={SHELVES} />
        <Choice label="Trust" value={filter} choose={setFilter} options={FILTERS} />
        {workspaces.length > 1 && (
          <Choice
            label="Workspace"
            value={workspaceId}
            choose={setWorkspaceId}
            options={workspaces.map(({ id, name }) => [id, name] as const)}
          />
        )}
        {shelf === 'digest' && (
          <label class="field">
            Day (UTC)
            <input type="date" defaultValue={day} onChange={({ currentTarget: { value } }) => value && setDay(value)} />
          </label>
        )}
      </div>
      {shelf === 'digest' ? (
        <Digest key={[workspaceId, day, filter].join()} {...{ workspaceId, day, filter }} />
      ) : (
        <MemoryList filter={filter} target={shelf} workspaceId={workspaceId} empty={NOTHING} />
      )}
    </Locked>
  );
}

function Digest({ workspaceId, day, filter }: { workspaceId: string; day: string; filter: Filter }): VNode {
  const fits = ({ badge }: DigestLine): boolean =>
    filter === 'all' || (filter === 'review' ? needsReview(badge) : badge === filter);
  const load = async () => ({ items: (await ask('memory.digest', { workspaceId, day })).lines.filter(fits) });
  const row = ({ badge, text = '' }: DigestLine): VNode => (
    <div class="line digest">
      <span>
        <TrustBadge badge={badge} />
      </span>
      <LongText text={text} />
    </div>
  );
  return (
    <Paged topic="memory" load={load} empty={NOTHING}>
      {(lines) => <Rows items={lines} keyOf={({ id }) => id} row={row} />}
    </Paged>
  );
}
