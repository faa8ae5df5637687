import type { VNode } from 'preact';
import { isTrap } from '../../core/model/record.ts';
import { ask } from '../../ui/background.ts';
import { groupSignals } from '../../ui/group-signals.ts';
import { TwoViews } from '../../ui/two-views.tsx';
import { UntrustedText } from '../../ui/untrusted-text.tsx';
import { useLive } from '../../ui/use-live.ts';
import { Locked } from './locked.tsx';
import { Pending } from './paged.tsx';
import { Deeds } from './parts.tsx';

/** What a person saw beside what a machine read, for the whole content and for each finding. */
export function RecordEvidence({ recordId }: { recordId: string }): VNode {
  return (
    <Locked what="The text of this content is locked.">
      <Opened recordId={recordId} />
    </Locked>
  );
}

function Opened({ recordId }: { recordId: string }): VNode {
  const { value: record, error } = useLive('dashboard', () => ask('dashboard.record', { recordId }));
  if (record === undefined) return <Pending error={error} />;
  if (record === null) return <p class="muted">The record of this content is no longer kept.</p>;
  const { sourceLocator, integrityVerdict, humanVisibleExcerpt, machineParsedExcerpt, riskSignals } = record;
  return (
    <div class="stack evidence" data-tone={integrityVerdict}>
      <p class="muted">
        <UntrustedText text={sourceLocator} />
      </p>
      <dl class="views">
        <div class="view">
          <dt>A person sees</dt>
          <dd>{humanVisibleExcerpt ? <UntrustedText text={humanVisibleExcerpt} /> : <i class="muted">No text</i>}</dd>
        </div>
        <div class="view machine">
          <dt>A machine reads</dt>
          <dd>{machineParsedExcerpt ? <UntrustedText text={machineParsedExcerpt} /> : <i class="muted">No text</i>}</dd>
        </div>
      </dl>
      {groupSignals(riskSignals).map(({ key, lead }) => (
        <div key={key} class="stack finding">
          <p>
            <strong>{lead.reason}</strong>{' '}
            <span class="muted">
              <UntrustedText text={[lead.place, lead.how].filter(Boolean).join(': ')} />
            </span>
          </p>
          {lead.excerpt && <TwoViews signal={lead} />}
        </div>
      ))}
      {isTrap(integrityVerdict) && riskSignals.some(({ passageDigest }) => passageDigest) && (
        <Deeds deeds={{ 'Mark as a false alarm': () => ask('finding.falseAlarm', { recordId }) }} />
      )}
    </div>
  );
}
