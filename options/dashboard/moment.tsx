import type { VNode } from 'preact';
import type { Moment } from '../../core/dashboard/views.ts';
import { UntrustedText } from '../../ui/untrusted-text.tsx';
import { Rows } from './paged.tsx';
import { Badge, Disclosure } from './parts.tsx';
import { RecordEvidence } from './record.tsx';

export const taskLink = (taskId: string): string => `#/tasks/${encodeURIComponent(taskId)}`;

export function Moments({ items, linksTask = false }: { items: Moment[]; linksTask?: boolean }): VNode {
  const row = ({
    sequence,
    at,
    label,
    tone,
    summary,
    site,
    rule,
    reason,
    recordId,
    isAboutContent,
    taskId,
  }: Moment): VNode => (
    <Disclosure
      badge={<Badge tone={tone}>{label}</Badge>}
      title={<UntrustedText text={summary} />}
      note={(site ?? reason) && <UntrustedText text={site ?? reason ?? ''} />}
      at={at}
    >
      <p class="row muted">
        <span>Audit entry {sequence}</span>
        {rule && (
          <span>
            Rule: <UntrustedText text={rule} />
          </span>
        )}
        {linksTask && taskId && <a href={taskLink(taskId)}>Open its task</a>}
      </p>
      {recordId && !isAboutContent && <strong>The last trap that the task had met</strong>}
      {recordId && <RecordEvidence recordId={recordId} />}
    </Disclosure>
  );
  return <Rows items={items} keyOf={({ sequence }) => sequence} row={row} />;
}
