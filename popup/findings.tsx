import type { VNode } from 'preact';
import type { RiskSignal } from '../core/model/record.ts';
import { groupSignals } from '../ui/group-signals.ts';
import { Finding } from './finding.tsx';

export function Findings({
  signals,
  recordId,
  tabId,
}: {
  signals: RiskSignal[];
  recordId: string;
  tabId: number;
}): VNode | null {
  const groups = groupSignals(signals);
  if (groups.length === 0) return null;
  return (
    <section>
      <h2>{groups.length === 1 ? '1 finding' : `${groups.length} findings`}</h2>
      <ul class="findings">
        {groups.map((group) => (
          <Finding key={group.key} group={group} recordId={recordId} tabId={tabId} />
        ))}
      </ul>
    </section>
  );
}
