import type { VNode } from 'preact';
import type { Verdict } from '../core/model/record.ts';

export type Status = Verdict | 'checking' | 'unchecked';

const CIRCLE = 'M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18z';
const SHIELD = 'M12 2.5 20 5.5v6.5c0 4.6-3.3 8-8 9.5-4.7-1.5-8-4.9-8-9.5V5.5z';
const PATHS: Record<Status, string> = {
  trusted: `${SHIELD}M8.5 12l2.5 2.5 4.5-5`,
  caution: `${CIRCLE}M9.5 9.5a2.5 2.5 0 1 1 3.7 2.2c-.8.5-1.2.9-1.2 1.6M12 16.5v.01`,
  suspicious: 'M12 3.5 21.5 20h-19zM12 10v4M12 17v.01',
  blocked: `${SHIELD}M9.5 9.5l5 5M14.5 9.5l-5 5`,
  checking: `${CIRCLE}M8 12v.01M12 12v.01M16 12v.01`,
  unchecked: `${CIRCLE}M8 12h8`,
};

export function StatusIcon({ status }: { status: Status }): VNode {
  return (
    <svg class="status-icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d={PATHS[status]} />
    </svg>
  );
}
