import type { VNode } from 'preact';
import type { Target } from '../../core/memory/entry.ts';
import type { MemoryView } from '../../core/memory/views.ts';
import type { UiParams } from '../../core/protocol/ui.ts';
import { ask } from '../../ui/background.ts';
import { UntrustedText } from '../../ui/untrusted-text.tsx';
import { VerdictTag } from '../../ui/verdict-tag.tsx';
import { LongText } from './long-text.tsx';
import { taskLink } from './moment.tsx';
import { Paged, Rows } from './paged.tsx';
import { Badge, Deeds, Disclosure } from './parts.tsx';

const PAGE_SIZE = 25;
const TITLE_LENGTH = 200;
const TARGET_NAMES: Record<Target, string> = {
  knowledge_graph: 'knowledge graph',
  playbook: 'playbook',
  skill: 'skills',
  profile: 'profile',
};
const TONES: Record<string, string> = { verified: 'trusted', derived: 'neutral', observed: 'caution' };

export const needsReview = (badge: string): boolean => !(badge in TONES);

export function TrustBadge({ badge }: { badge: string }): VNode {
  return <Badge tone={TONES[badge] ?? 'suspicious'}>{badge.replace(/^./, (first) => first.toUpperCase())}</Badge>;
}

export function MemoryList({ empty, ...params }: UiParams<'memory.list'> & { empty: VNode }): VNode {
  async function load(before: string | undefined) {
    const { entries, next } = await ask('memory.list', { ...params, before, limit: PAGE_SIZE });
    return { items: entries, next };
  }
  return (
    <Paged key={JSON.stringify(params)} topic="memory" load={load} empty={empty}>
      {(items) => <Rows items={items} keyOf={({ id }) => id} row={memoryRow} />}
    </Paged>
  );
}

function memoryRow({ id, text, badge, createdAt, targets, proposals, sources, status, taskId }: MemoryView): VNode {
  const places = [
    ...targets.map((target) => `In the ${TARGET_NAMES[target]}`),
    ...proposals.map(
      ({ target, state }) => `${state === 'waiting' ? 'Waits for' : 'Kept out of'} the ${TARGET_NAMES[target]}`,
    ),
  ];
  const canChange = status !== 'tampered';
  const promotions = proposals.map(({ target }) => [
    `Promote to the ${TARGET_NAMES[target]}`,
    canChange && (() => ask('memory.promote', { id, target })),
  ]);
  return (
    <Disclosure
      badge={<TrustBadge badge={badge} />}
      title={<UntrustedText text={text.slice(0, TITLE_LENGTH)} />}
      note={places.join(' · ')}
      at={createdAt}
    >
      <LongText text={text} />
      {proposals.map(({ target, reasons }) => (
        <p key={target}>
          <UntrustedText text={reasons.join(' ')} />
        </p>
      ))}
      {sources.map(({ recordId, locator, verdict }) => (
        <p key={recordId} class="muted">
          <VerdictTag verdict={verdict} /> <UntrustedText text={locator} />
        </p>
      ))}
      <p>
        <a href={taskLink(taskId)}>Open the task that wrote it</a>
      </p>
      <Deeds
        deeds={{
          ...Object.fromEntries(promotions),
          'Confirm as true': canChange && badge !== 'verified' && (() => ask('memory.confirm', { id })),
          Reject: canChange && status !== 'rejected' && (() => ask('memory.reject', { id })),
          Delete: () => ask('memory.delete', { id }),
        }}
      />
    </Disclosure>
  );
}
