import type { VNode } from 'preact';
import type { ContentRecord, RiskSignal } from '../core/model/record.ts';
import { groupSignals } from '../ui/group-signals.ts';
import { UntrustedText } from '../ui/untrusted-text.tsx';
import { ConcealedText } from './concealed-text.tsx';

export interface Checked {
  key: string;
  name: string;
  progress?: { done: number; total: number };
  record?: ContentRecord;
  problem?: string;
}

function Finding({ signal: { reason, severity, place, how, excerpt } }: { signal: RiskSignal }): VNode {
  return (
    <li class="file-finding" data-tone={severity === 'trusted' ? 'neutral' : severity}>
      <strong>{reason}</strong>
      {place && (
        <p class="muted">
          <UntrustedText text={how ? `${place}: ${how}` : place} />
        </p>
      )}
      {excerpt && <ConcealedText text={excerpt} />}
    </li>
  );
}

export function FileResult({ file: { name, progress, record, problem } }: { file: Checked }): VNode {
  const verdict = problem ? undefined : record?.integrityVerdict;
  const findings = verdict && record ? groupSignals(record.riskSignals) : [];
  return (
    <li class="file-result">
      <h2>
        <UntrustedText text={name} />
        {verdict || problem ? (
          <span class="file-verdict" data-tone={verdict ?? 'caution'}>
            {verdict ?? 'not read'}
          </span>
        ) : (
          <progress aria-label="Reading the file" {...(progress && { value: progress.done, max: progress.total })} />
        )}
      </h2>
      {problem && <p>{problem}</p>}
      {verdict && findings.length === 0 && <p class="muted">No trap found.</p>}
      <ul>
        {findings.map(({ key, lead }) => (
          <Finding key={key} signal={lead} />
        ))}
      </ul>
    </li>
  );
}
