import type { VNode } from 'preact';
import { isTrap, type SignalKind } from '../core/model/record.ts';
import { FalseAlarm } from '../ui/false-alarm.tsx';
import type { SignalGroup } from '../ui/group-signals.ts';
import { TwoViews } from '../ui/two-views.tsx';
import { UntrustedText } from '../ui/untrusted-text.tsx';
import { Explanation } from './explanation.tsx';
import { ShowOnPage } from './show-on-page.tsx';
import { capitalised } from './wording.ts';

const INSTRUCTIONS: SignalKind[] = [
  'hidden_instruction',
  'visible_instruction',
  'instruction_in_comment',
  'instruction_in_metadata',
  'instruction_in_address',
];

export function Finding({
  group: { lead, others },
  recordId,
  tabId,
}: {
  group: SignalGroup;
  recordId: string;
  tabId: number;
}): VNode {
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
      {INSTRUCTIONS.includes(lead.kind) && <Explanation signal={lead} />}
      {passageKey && carrier !== 'address' && <ShowOnPage tabId={tabId} passageKey={passageKey} place={place} />}
      {isTrap(severity) && <FalseAlarm recordId={recordId} passageKey={passageKey} />}
    </li>
  );
}
