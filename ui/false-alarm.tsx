import type { VNode } from 'preact';
import { ask } from './background.ts';
import { Refusal } from './refusal.tsx';
import { useAttempt } from './use-attempt.ts';

/** Without a passage, it covers every trap of the record. */
export function FalseAlarm({ recordId, passageKey }: { recordId: string; passageKey?: string }): VNode {
  const { attempt, refusal } = useAttempt();
  return (
    <div class="false-alarm">
      <button
        type="button"
        class="quiet"
        title="Stop treating this text on this site as a trap"
        onClick={() => attempt(ask('finding.falseAlarm', { recordId, passageKey }))}
      >
        False alarm
      </button>
      <Refusal text={refusal} />
    </div>
  );
}
