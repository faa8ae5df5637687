import type { LinkParams } from '../../../core/protocol/link.ts';
import { coverage } from '../../../core/tools/topic.ts';
import { logEvent } from '../../storage/audit-log.ts';
import { runOf } from '../../tasks/runs.ts';

const DEFAULT_THRESHOLD = 0.35;

/** The run's own criteria come first, so that an agent cannot pick easier ones. It never blocks. */
export async function checkDrift({
  taskId,
  output,
  acceptanceCriteria,
}: LinkParams<'integrity.checkDrift'>): Promise<Record<string, unknown>> {
  const run = runOf(taskId);
  const threshold = run.driftThreshold ?? DEFAULT_THRESHOLD;
  const share = coverage(run.acceptanceCriteria || acceptanceCriteria || '', output);
  if (share === undefined) {
    const reasons = ['There are no acceptance criteria, so nothing was compared.'];
    return { decision: 'allow', reasons, score: null, threshold, hasDrifted: false };
  }
  const score = Math.round(share * 1000) / 1000;
  const hasDrifted = score < threshold;
  const summary = hasDrifted
    ? `The output has drifted from the acceptance criteria: its score is ${score}, under ${threshold}.`
    : `The output keeps to the acceptance criteria: its score is ${score}.`;
  if (hasDrifted) await logEvent({ kind: 'drift', taskId, summary, details: { score, threshold } });
  return { decision: 'allow', reasons: [summary], score, threshold, hasDrifted };
}
