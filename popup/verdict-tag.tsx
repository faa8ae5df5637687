import type { VNode } from 'preact';
import type { Verdict } from '../core/record.ts';
import { VERDICT_WORDS } from './wording.ts';

export function VerdictTag({ verdict }: { verdict: Verdict }): VNode {
  return (
    <span class="tag" data-tone={verdict}>
      {VERDICT_WORDS[verdict]}
    </span>
  );
}
