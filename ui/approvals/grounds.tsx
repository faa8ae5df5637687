import type { VNode } from 'preact';
import type { RequestView } from '../../core/approvals/view.ts';
import { hostOf } from '../../core/hosts.ts';
import { TaintList } from '../taint-list.tsx';
import { UntrustedText } from '../untrusted-text.tsx';
import { VerdictTag } from '../verdict-tag.tsx';
import { VERIFICATION_WORDS } from './wording.ts';

/** Where a request comes from, what speaks for it, and why it is held. */
export function Grounds({ request }: { request: RequestView }): VNode {
  const { action, sourceVerdict, verification, corroboration, decision, taints } = request;
  const [reason, ...otherReasons] = decision.reasons;
  const sites = [...new Set(corroboration.map(({ locator }) => hostOf(locator) || locator))];
  return (
    <dl class="pairs">
      <div>
        <dt>Held because</dt>
        <dd>
          {reason}
          {otherReasons.length > 0 && (
            <details>
              <summary>{otherReasons.length} more</summary>
              {otherReasons.join(' ')}
            </details>
          )}
        </dd>
      </div>
      <div>
        <dt>{action.channel === 'tool' ? 'Server' : 'Source'}</dt>
        <dd>
          <UntrustedText text={hostOf(action.from) || action.from || 'A typed address'} />{' '}
          {sourceVerdict && <VerdictTag verdict={sourceVerdict} />}
        </dd>
      </div>
      {!action.toolChange && (
        <>
          <div>
            <dt>Verification</dt>
            <dd>{VERIFICATION_WORDS[verification]}</dd>
          </div>
          <div>
            <dt>Corroboration</dt>
            <dd>
              <UntrustedText text={sites.join(', ') || 'None'} />
            </dd>
          </div>
        </>
      )}
      {taints.length > 0 && (
        <div>
          <dt>Tainted by</dt>
          <dd>
            <TaintList taints={taints} />
          </dd>
        </div>
      )}
    </dl>
  );
}
