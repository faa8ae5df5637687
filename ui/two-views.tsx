import type { VNode } from 'preact';
import type { RiskSignal } from '../core/model/record.ts';
import { UntrustedText } from './untrusted-text.tsx';

export function TwoViews({ signal: { visibility, excerpt, nearby } }: { signal: RiskSignal }): VNode {
  const isSeen = visibility === 'seen';
  return (
    <dl class="views">
      <div class="view">
        <dt>A person sees</dt>
        <dd>
          {nearby && !isSeen ? (
            <UntrustedText text={nearby} />
          ) : (
            <i class="muted">{isSeen ? 'The same text' : 'Nothing here'}</i>
          )}
        </dd>
      </div>
      <div class="view machine">
        <dt>A machine reads</dt>
        <dd>
          <UntrustedText text={excerpt} />
        </dd>
      </div>
    </dl>
  );
}
