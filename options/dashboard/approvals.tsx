import type { VNode } from 'preact';
import type { ResultView } from '../../core/model/delegation.ts';
import { isTainted } from '../../core/model/task.ts';
import { ChildResult } from '../../ui/approvals/child-result.tsx';
import { Review } from '../../ui/approvals/review.tsx';
import { ask } from '../../ui/background.ts';
import { UntrustedText } from '../../ui/untrusted-text.tsx';
import { useLive } from '../../ui/use-live.ts';
import { Locked } from './locked.tsx';
import { Moments } from './moment.tsx';
import { Paged, Pending, Rows } from './paged.tsx';
import { Badge, counted, Deeds, Disclosure, Empty } from './parts.tsx';

export function ApprovalsPage(): VNode {
  const { value, error } = useLive(['approvals', 'dashboard'], () => ask('dashboard.overview', { days: 7 }));
  if (!value) return <Pending error={error} />;
  const { approvals, results } = value.waiting;
  return (
    <>
      <h2>Pending</h2>
      {approvals === 0 ? (
        <Empty title="No action waits for you" />
      ) : (
        <Locked what={`${counted(approvals, 'held action')}. Answer in the toolbar popup, or unlock to answer here.`}>
          <PendingRequests />
        </Locked>
      )}
      {results > 0 && <h2>Delegated results</h2>}
      {results > 0 && (
        <Locked what={`${counted(results, 'result')} for you to judge.`}>
          <Paged
            topic="delegation"
            load={async () => ({ items: await ask('results.waiting', {}) })}
            empty={<Empty title="No result waits for you" />}
          >
            {(items) => <Rows items={items} keyOf={({ taskId }) => taskId} row={resultRow} />}
          </Paged>
        </Locked>
      )}
      <h2>Past</h2>
      <Paged
        load={(before) => ask('dashboard.pastApprovals', { before })}
        empty={<Empty title="Nothing has been answered yet" />}
      >
        {(items) => <Moments items={items} linksTask />}
      </Paged>
    </>
  );
}

/** Each stands alone, since one proof answers one request. */
function PendingRequests(): VNode {
  const { value, error } = useLive(['approvals', 'task'], () => ask('approvals.list', {}));
  if (!value) return <Pending error={error} />;
  return (
    <>
      {value.map((request) => (
        <Review key={request.id} lead={request} members={[request]} />
      ))}
    </>
  );
}

function resultRow({ taskId, description, submittedAt, size, risk }: ResultView): VNode {
  const judge = (verdict: 'promote' | 'reject') => () => ask('results.judge', { taskId, verdict });
  return (
    <Disclosure
      badge={isTainted(risk) ? <Badge tone="suspicious">Tainted</Badge> : <Badge tone="caution">Waiting</Badge>}
      title={<UntrustedText text={description} />}
      note={counted(size, 'byte')}
      at={submittedAt}
    >
      <ChildResult taskId={taskId} reason="Its parent gets this text only if you agree." />
      <Deeds deeds={{ Reject: judge('reject'), 'Give it to the parent': judge('promote') }} />
    </Disclosure>
  );
}
