import type { VNode } from 'preact';
import type { TaskSummary, TaskTree } from '../../core/dashboard/views.ts';
import { ask } from '../../ui/background.ts';
import { UntrustedText } from '../../ui/untrusted-text.tsx';
import { useLive } from '../../ui/use-live.ts';
import { Moments, taskLink } from './moment.tsx';
import { Paged, Pending, Rows } from './paged.tsx';
import { Badge, counted, Empty, Line } from './parts.tsx';
import { useUnlockedUntil } from './reading.ts';

const KINDS: Record<TaskSummary['kind'], string> = {
  ambient: 'Everyday browsing',
  started: 'Started task',
  gateway: 'Gateway run',
  worker: 'Worker',
  reviewer: 'Reviewer',
  judge: 'Judge',
  correctness_verifier: 'Correctness verifier',
  quality_verifier: 'Quality verifier',
  docs_verifier: 'Docs verifier',
};

export function TasksPage({ subject: taskId }: { subject: string }): VNode {
  // An instruction comes and goes with the lock.
  const key = String(useUnlockedUntil());
  if (!taskId)
    return (
      <Paged key={key} load={(before) => ask('dashboard.tasks', { before })} empty={<Empty title="No tasks yet" />}>
        {(items) => <Rows items={items} keyOf={(task) => task.taskId} row={(task) => <TaskLine task={task} />} />}
      </Paged>
    );
  return (
    <>
      <h2>The task and its children</h2>
      <Family key={key} taskId={taskId} />
      <h2>Timeline</h2>
      <Paged
        load={(before) => ask('dashboard.timeline', { taskId, before })}
        empty={<Empty title="A quiet task">Nothing that it read was flagged, and nothing that it did was held.</Empty>}
      >
        {(items) => <Moments items={items} />}
      </Paged>
    </>
  );
}

function Family({ taskId }: { taskId: string }): VNode {
  const { value: root, error } = useLive('dashboard', () => ask('dashboard.tree', { taskId }));
  if (root === undefined) return <Pending error={error} />;
  if (root === null) return <Empty title="This task is no longer kept" />;
  const branch = (task: TaskTree): VNode => (
    <li key={task.taskId}>
      <TaskLine task={task} isCurrent={task.taskId === taskId} />
      {task.children.length > 0 && <ul>{task.children.map(branch)}</ul>}
    </li>
  );
  return <ul class="rows tree">{branch(root)}</ul>;
}

function TaskLine({ task, isCurrent }: { task: TaskSummary; isCurrent?: boolean }): VNode {
  const { taskId, kind, workspace, startedAt, isActive, isTainted, traps, blockedActions, instruction } = task;
  const facts = [isActive ? 'Running' : 'Ended', counted(traps, 'trap'), counted(blockedActions, 'blocked action')];
  return (
    <a href={taskLink(taskId)} aria-current={isCurrent ? 'true' : undefined}>
      <Line
        badge={isTainted ? <Badge tone="suspicious">Tainted</Badge> : <Badge tone="trusted">Untainted</Badge>}
        title={<UntrustedText text={instruction ? `${KINDS[kind]}: ${instruction}` : KINDS[kind]} />}
        note={<UntrustedText text={[...facts, workspace].join(' · ')} />}
        at={startedAt}
      />
    </a>
  );
}
