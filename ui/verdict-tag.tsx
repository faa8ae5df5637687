import type { VNode } from 'preact';
import type { Verdict } from '../core/model/record.ts';

export const VERDICT_WORDS: Record<Verdict, string> = {
  trusted: 'Trusted',
  caution: 'Caution',
  suspicious: 'Suspicious',
  blocked: 'Blocked',
};

export function VerdictTag({ verdict }: { verdict: Verdict }): VNode {
  return (
    <span class="tag" data-tone={verdict}>
      {VERDICT_WORDS[verdict]}
    </span>
  );
}
