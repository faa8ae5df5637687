import type { VNode } from 'preact';
import { isGated, isTainted, type Task } from '../core/model/task.ts';
import { ask } from '../ui/background.ts';
import { Refusal } from '../ui/refusal.tsx';
import { TaintList } from '../ui/taint-list.tsx';
import { UntrustedText } from '../ui/untrusted-text.tsx';
import { useAttempt } from '../ui/use-attempt.ts';
import { useLive } from '../ui/use-live.ts';
import { VerdictTag } from '../ui/verdict-tag.tsx';
import { StartTask } from './start-task.tsx';

export function TaskPanel(): VNode | null {
  const { value: view } = useLive('task', () => ask('task.view', {}));
  const { attempt, refusal } = useAttempt();
  if (!view) return null;
  const { task, lapsesAt } = view;
  const isStarted = task.mode === 'started';
  return (
    <section class="task" aria-label="Task">
      <header>
        <h2>{isStarted ? 'Task' : 'No task started'}</h2>
        {isGated(task) && <VerdictTag verdict={task.highestObservedRisk} />}
      </header>
      {isStarted && (
        <p class="instruction">
          <UntrustedText text={task.instruction} />
        </p>
      )}
      {task.allowedHosts.length > 0 && <p class="muted">Allowed hosts: {task.allowedHosts.join(', ')}</p>}
      <p class="muted">{stateSentences(task, lapsesAt)}</p>
      {isTainted(task) && <TaintList taints={task.taints} />}
      {isGated(task) && (
        <div class="actions">
          <button type="button" onClick={() => attempt(ask('task.end', {}))}>
            {isStarted ? 'End task' : 'End task and clear the alarm'}
          </button>
        </div>
      )}
      <Refusal text={refusal} />
      {!isStarted && <StartTask />}
    </section>
  );
}

export function stateSentences(task: Task, lapsesAt: number | undefined): string {
  if (!isGated(task))
    return 'Actions are held only after a detection. Start a task to guard an agent from its first step.';
  const count = task.blockedActionCount;
  const lapse = lapsesAt && new Date(lapsesAt).toLocaleTimeString([], { timeStyle: 'short' });
  const sentences = [
    isTainted(task) ? 'It met a trap, so whatever is sent waits for you.' : 'Risky actions wait for you.',
    count > 0 && (count === 1 ? '1 action was stopped.' : `${count} actions were stopped.`),
    lapse && `The alarm lapses at ${lapse}.`,
  ];
  return sentences.filter(Boolean).join(' ');
}
