import type { VNode } from 'preact';
import type { CueKind } from '../core/model/cue.ts';
import type { Visibility } from '../core/model/passage.ts';
import type { RiskSignal } from '../core/model/record.ts';
import { UntrustedText } from '../ui/untrusted-text.tsx';

const FEATURES: Record<CueKind, string> = {
  addresses_agent: 'Speaks to an agent',
  instruction_marker: 'Imitates a prompt',
  override_language: 'Overrides instructions',
  claimed_authority: 'Claims authority',
  secrecy: 'Asks for secrecy',
  harmful_goal: 'Asks for a risky act',
  encoded_payload: 'Is encoded',
  obfuscated_spelling: 'Disguises its spelling',
  wording: 'Worded like known traps',
};

const LAYOUTS: Record<Visibility, string> = {
  seen: 'In plain sight',
  camouflaged: 'Camouflaged',
  folded: 'Out of sight',
  undecided: 'May be hidden',
};

/** Which words and which features led to an alarm. */
export function Explanation({ signal: { cues, score, visibility } }: { signal: RiskSignal }): VNode {
  const kinds = [...new Set(cues.map((cue) => cue.kind))];
  const wordsOf = (kind: CueKind): string[] => [
    ...new Set(cues.flatMap((cue) => (cue.kind === kind && cue.words ? [cue.words] : []))),
  ];
  return (
    <details class="explanation">
      <summary>Why it was flagged</summary>
      <dl>
        {kinds.map((kind) => (
          <div key={kind}>
            <dt>{FEATURES[kind]}</dt>
            <dd>
              {wordsOf(kind).map((words) => (
                <mark key={words}>
                  <UntrustedText text={words} />
                </mark>
              ))}
            </dd>
          </div>
        ))}
        <div>
          <dt>Layout</dt>
          <dd>{LAYOUTS[visibility]}</dd>
        </div>
        <div>
          <dt>Score</dt>
          <dd>{Math.round(score * 100)}%, flagged from 50%</dd>
        </div>
      </dl>
    </details>
  );
}
