import type { VNode } from 'preact';
import type { HeldView } from '../core/protocol/held.ts';
import { Brand } from '../ui/brand.tsx';
import { StatusIcon } from '../ui/status-icon.tsx';
import { wordingOf } from './wording.ts';

/** It has no controls, since whoever reads it may be the agent. */
export function Held({ view }: { view: HeldView | null }): VNode {
  const { status, headline, advice } = wordingOf(view);
  return (
    <main>
      <Brand />
      <div class="headline" data-tone={status} role="status">
        <StatusIcon status={status} />
        <h1>{headline}</h1>
      </div>
      {view && (
        <dl>
          <dt>Going to</dt>
          <dd>{view.host}</dd>
          <dt>Stopped because</dt>
          {view.reasons.map((reason) => (
            <dd key={reason}>{reason}</dd>
          ))}
        </dl>
      )}
      <p>{advice}</p>
    </main>
  );
}
