import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { OpenedResult, ReviewVerdict } from '../../core/model/delegation.ts';
import { ask } from '../background.ts';
import { Refusal } from '../refusal.tsx';
import { TaintList } from '../taint-list.tsx';
import { useAttempt } from '../use-attempt.ts';
import { Value } from './payload.tsx';

const ADVICE: Record<ReviewVerdict, string> = { approve: 'Approves.', reject: 'Rejects.', unsure: 'Is unsure.' };

/** A child task's sealed output, with what its reviewers advise. */
export function ChildResult({ taskId, reason }: { taskId: string; reason: string | undefined }): VNode {
  const { attempt, refusal } = useAttempt();
  const [result, setResult] = useState<OpenedResult>();
  // Asked once, since each decryption is logged.
  useEffect(() => void attempt(ask('results.read', { taskId }).then(setResult)), [taskId]);
  if (!result) return <Refusal text={refusal} />;
  const { description, output, reviews, risk } = result;
  return (
    <>
      <div class="payload">
        <dl class="pairs">
          {pair('Asked to', <Value text={description} />)}
          {pair('Its result', <Value text={output} />)}
        </dl>
      </div>
      <dl class="pairs">
        {pair('Held because', reason)}
        {reviews.map(({ role, verdict, notes = '' }) =>
          pair(
            role.replace('_', ' ').replace(/^./, (first) => first.toUpperCase()),
            verdict ? (
              <>
                <b>{ADVICE[verdict]}</b> <Value text={notes} />
              </>
            ) : (
              <i class="muted">No verdict yet</i>
            ),
          ),
        )}
        {risk.taints.length > 0 && pair('Tainted by', <TaintList taints={risk.taints} />)}
      </dl>
    </>
  );
}

const pair = (name: string, value: ComponentChildren): VNode => (
  <div key={name}>
    <dt>{name}</dt>
    <dd>{value}</dd>
  </div>
);
