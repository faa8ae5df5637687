import type { LinkHandlers } from '../../../core/protocol/link.ts';
import type { PlanStep } from '../../../core/protocol/plans.ts';
import { Session } from '../../agents/plans/session.ts';
import { plansOf } from '../../agents/plans/state.ts';
import { runOf } from '../../tasks/runs.ts';

const refusal = (reason: string): PlanStep => ({
  kind: 'done',
  answer: { decision: 'deny', reasons: [reason], output: '' },
});

async function follow(taskId: string, stepping: Promise<PlanStep>): Promise<PlanStep> {
  const plans = plansOf(taskId);
  const step = await stepping;
  if (step.kind === 'done') plans.running = undefined;
  return step;
}

export const planHandlers = {
  async 'plan.start'({ taskId, code, tools }) {
    const [run, plans] = [runOf(taskId), plansOf(taskId)];
    // Plans share their values, so they take turns.
    if (plans.running)
      return refusal('Another plan of this task is still running. Send this one again when it has ended.');
    plans.running = new Session(run, code, tools);
    return follow(taskId, plans.running.step());
  },
  async 'plan.resume'({ taskId, planId, result, refusal: reasons }) {
    const { running } = plansOf(taskId);
    if (running?.planId !== planId)
      return refusal('The extension restarted while this plan ran, so it was stopped and its output is withheld.');
    return follow(taskId, running.step(result, reasons));
  },
} satisfies Partial<LinkHandlers>;
