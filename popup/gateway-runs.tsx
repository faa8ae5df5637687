import type { VNode } from 'preact';
import { isTainted } from '../core/model/task.ts';
import type { RunView } from '../core/protocol/ui.ts';
import { ask } from '../ui/background.ts';
import { LineageGraph } from '../ui/lineage-graph.tsx';
import { TaintList } from '../ui/taint-list.tsx';
import { UntrustedText } from '../ui/untrusted-text.tsx';
import { useLive } from '../ui/use-live.ts';
import { VerdictTag } from '../ui/verdict-tag.tsx';
import { stateSentences } from './task-panel.tsx';

export function GatewayRuns(): VNode {
  const { value: runs = [] } = useLive('task', () => ask('runs.list', {}));
  return <>{runs.map(panelOf)}</>;
}

function panelOf({ task, workspace, services, planDenial }: RunView): VNode {
  return (
    <section key={task.taskId} class="task" aria-label="Gateway task">
      <header>
        <h2>Gateway task</h2>
        <VerdictTag verdict={task.highestObservedRisk} />
      </header>
      {task.instruction ? (
        <p class="instruction">
          <UntrustedText text={task.instruction} />
        </p>
      ) : (
        <p class="muted">No instruction was given. What the agent named before it read anything counts as yours.</p>
      )}
      <p class="muted">
        Workspace: <UntrustedText text={workspace} />. Servers: <UntrustedText text={services.join(', ')} />.
      </p>
      {task.allowedHosts.length > 0 && <p class="muted">Allowed hosts: {task.allowedHosts.join(', ')}</p>}
      <p class="muted">{stateSentences(task, undefined)}</p>
      {isTainted(task) && <TaintList taints={task.taints} />}
      {planDenial && (
        <details class="plan-denial">
          <summary>
            A plan was denied <UntrustedText text={planDenial.tool} /> on line {planDenial.line}: show evidence
          </summary>
          <p class="muted">{planDenial.reasons[0]}</p>
          <LineageGraph steps={planDenial.lineage} />
        </details>
      )}
    </section>
  );
}
