import type { VNode } from 'preact';
import { ask } from './background.ts';
import { Refusal } from './refusal.tsx';
import { useAttempt } from './use-attempt.ts';
import { useLive } from './use-live.ts';
import './storage-warning.css';

/** Only the popup offers the remedy: a passphrase cannot be checked without recording the attempt. */
export function StorageWarning({ isInPopup = false }: { isInPopup?: boolean }): VNode | null {
  const { value: isFull } = useLive('data', () => ask('data.isFull', {}));
  const { attempt, refusal } = useAttempt();
  if (!isFull) return null;
  return (
    <div class="storage-warning" data-tone="suspicious">
      <p role="alert">
        <strong>Storage is full.</strong> Pages are still checked, but every action that must be recorded is refused.
        Free some disk space{isInPopup ? ', or make room here.' : ', or open Sightline from the toolbar to make room.'}
      </p>
      {isInPopup && (
        <button type="button" onClick={() => attempt(ask('data.freeSpace', {}))}>
          Delete the records of harmless pages
        </button>
      )}
      <Refusal text={refusal} />
    </div>
  );
}
