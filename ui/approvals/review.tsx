import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Evidence, RequestView } from '../../core/approvals/view.ts';
import { WARNINGS } from '../../core/approvals/warnings.ts';
import { ask } from '../background.ts';
import { Refusal } from '../refusal.tsx';
import { useAttempt } from '../use-attempt.ts';
import { ChildResult } from './child-result.tsx';
import { EvidenceChain } from './evidence-chain.tsx';
import { Grounds } from './grounds.tsx';
import { Payload } from './payload.tsx';
import { useElapsed } from './use-elapsed.ts';
import { TIER_WORDS } from './wording.ts';

/** A click that was meant for whatever stood here before must not approve. */
const SETTLE_MS = 700;

export function Review({ lead, members }: { lead: RequestView; members: RequestView[] }): VNode {
  const { attempt, refusal } = useAttempt();
  const [evidence, setEvidence] = useState<Evidence>();
  const [coversSite, setCoversSite] = useState(false);
  const hasSettled = useElapsed(SETTLE_MS);
  const hasRead = useElapsed(evidence?.waitMs);
  const denyButton = useRef<HTMLButtonElement>(null);
  useLayoutEffect(() => {
    // Someone who is using another control keeps their place.
    if (document.activeElement === document.body) denyButton.current?.focus({ preventScroll: true });
    for (const { id } of members) ask('approvals.shown', { id }).catch(console.error);
  }, []);

  const answer = (method: 'approvals.approve' | 'approvals.deny'): Promise<void> =>
    attempt(Promise.all(members.map(({ id }) => ask(method, { id, coversSite }))));
  async function showEvidence(): Promise<void> {
    setEvidence(await ask('approvals.evidence', { id: lead.id }));
    denyButton.current?.focus({ preventScroll: true });
  }
  const all = members.length > 1 ? ` all ${members.length}` : '';
  const isHeldBack = lead.isLowTrust && !hasRead;
  return (
    <article
      class="review"
      data-fresh={hasSettled ? undefined : ''}
      onKeyDown={ignoreHeldKey}
      data-tone={lead.isLowTrust ? 'suspicious' : 'request'}
    >
      <header>
        <p class="tier">
          {lead.isLowTrust && 'Low trust · '}
          {TIER_WORDS[lead.decision.tier]}
        </p>
        <h3>{lead.summary}</h3>
      </header>
      {[...new Set(members.flatMap((member) => member.warnings))].map((warning) => (
        <p key={warning} class="notice" data-tone="caution">
          {WARNINGS[warning]}
        </p>
      ))}
      {lead.action.resultOf ? (
        <ChildResult taskId={lead.action.resultOf} reason={lead.decision.reasons[0]} />
      ) : (
        <>
          {members.map((member) => (
            <Payload key={member.id} request={member} />
          ))}
          <Grounds request={lead} />
        </>
      )}
      {evidence && <EvidenceChain evidence={evidence} summary={lead.summary} />}
      {lead.coverableSite && (
        <label class="choice plain">
          <input
            type="checkbox"
            checked={coversSite}
            disabled={!hasSettled}
            onChange={(event) => setCoversSite(event.currentTarget.checked)}
          />
          Count {lead.coverableSite} as named by me for the rest of this task
        </label>
      )}
      <div class="answer">
        <div class="actions">
          <button type="button" class="primary" ref={denyButton} onClick={() => answer('approvals.deny')}>
            Deny{all}
          </button>
          <button type="button" disabled={evidence !== undefined} onClick={() => attempt(showEvidence())}>
            Show evidence
          </button>
          <button type="button" disabled={!hasSettled || isHeldBack} onClick={() => answer('approvals.approve')}>
            Approve{all || (coversSite || lead.action.toolChange || lead.action.resultOf ? '' : ' once')}
          </button>
        </div>
        <p class="fine-print">
          {lead.isLowTrust && 'Evidence comes first. '}
          {lead.expiresAt === undefined || lead.action.resultOf
            ? 'It waits until you answer.'
            : `Denied at ${new Date(lead.expiresAt).toLocaleTimeString([], { timeStyle: 'short' })} if unanswered.`}
        </p>
        <Refusal text={refusal} />
      </div>
    </article>
  );
}

/** A key that is still down from the last answer must not answer the next request too. */
function ignoreHeldKey(event: KeyboardEvent): void {
  if (event.repeat && (event.key === 'Enter' || event.key === ' ')) event.preventDefault();
}
