import type { VNode } from 'preact';
import { UntrustedText } from '../ui/untrusted-text.tsx';
import type { SignalGroup } from './group-signals.ts';
import { ShowOnPage } from './show-on-page.tsx';
import { TwoViews } from './two-views.tsx';
import { capitalised } from './wording.ts';

export function Finding({ group: { lead, others }, tabId }: { group: SignalGroup; tabId: number }): VNode {
  const { severity, reason, passageKey, how, place, carrier, visibility } = lead;
  return (
    <li class="finding" data-tone={severity === 'trusted' ? 'neutral' : severity}>
      <h3>{reason}</h3>
      {passageKey && <TwoViews signal={lead} />}
      {how && (
        <p>
          <span class="muted">{visibility === 'undecided' ? 'Why it is unclear: ' : 'How it is hidden: '}</span>
          <UntrustedText text={capitalised(how)} />
        </p>
      )}
      {others.length > 0 && (
        <ul class="reasons">
          {others.map((signal) => (
            <li key={signal.kind}>{signal.reason}</li>
          ))}
        </ul>
      )}
      {passageKey && carrier !== 'address' && <ShowOnPage tabId={tabId} passageKey={passageKey} place={place} />}
    </li>
  );
}
