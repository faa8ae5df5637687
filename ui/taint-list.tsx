import type { VNode } from 'preact';
import type { Taint } from '../core/model/task.ts';
import { FalseAlarm } from './false-alarm.tsx';
import { UntrustedText } from './untrusted-text.tsx';

const SHOWN = 3;

export function TaintList({ taints }: { taints: Taint[] }): VNode {
  const rest = taints.slice(SHOWN);
  return (
    <>
      <ul class="taints">{taints.slice(0, SHOWN).map(itemOf)}</ul>
      {rest.length > 0 && (
        <details>
          <summary>{rest.length} more</summary>
          <ul class="taints">{rest.map(itemOf)}</ul>
        </details>
      )}
    </>
  );
}

function itemOf({ recordId, locator }: Taint): VNode {
  // A query can be as long as its author likes, and says little about which page it was.
  const page = locator.replace(/^https?:\/\/|[?#].*/gs, '');
  return (
    <li key={recordId}>
      <UntrustedText text={page || 'A page in a private window'} />
      <FalseAlarm recordId={recordId} />
    </li>
  );
}
