import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { readHosts } from '../core/settings/read.ts';
import { TIMEOUT_MODES } from '../core/settings.ts';
import { ask } from './background.ts';
import { LockMark } from './lock-mark.tsx';
import { Refusal } from './refusal.tsx';
import { MODE_WORDS } from './setting-words.ts';
import { useAttempt } from './use-attempt.ts';
import { useLive } from './use-live.ts';
import { useLocks } from './use-locks.ts';

/** How each field's text becomes its setting. */
const READERS = {
  allowedHosts: readHosts,
  deniedHosts: readHosts,
  approvalTimeout: String,
  approvalTimeoutSeconds: Number,
  taintLapseMinutes: Number,
};
type Name = keyof typeof READERS;

/** The host lists, the time-out and the lapse. */
export function HoldingSettings(): VNode {
  const { value: settings, error } = useLive('settings', () => ask('settings.get', {}));
  const [drafts, setDrafts] = useState<Partial<Record<Name, string>>>({});
  const [isSaved, setSaved] = useState(false);
  const isLocked = useLocks();
  const { attempt, refusal } = useAttempt();
  if (!settings) return <Refusal text={error} />;

  const bind = (name: Name) => ({
    disabled: isLocked(name),
    value: drafts[name] ?? [settings[name]].flat().join(', '),
    onInput({ currentTarget: { value } }: { currentTarget: { value: string } }): void {
      setDrafts((before) => ({ ...before, [name]: value }));
      setSaved(false);
    },
  });

  const mark = (name: Name) => isLocked(name) && <LockMark />;

  async function save(event: Event): Promise<void> {
    event.preventDefault();
    const changes = Object.entries(drafts).map(([name, text]) => [name, READERS[name as Name](text)]);
    await ask('settings.change', Object.fromEntries(changes));
    setDrafts({});
    setSaved(true);
  }

  return (
    <form class="setting" onSubmit={(event) => attempt(save(event))} noValidate>
      <label class="field">
        Always allowed {mark('allowedHosts')}
        <small>Hosts that count as named by you. Findings on them still count.</small>
        <textarea rows={1} {...bind('allowedHosts')} />
      </label>
      <label class="field">
        Always denied {mark('deniedHosts')}
        <small>Hosts that nothing may reach. This list wins.</small>
        <textarea rows={1} {...bind('deniedHosts')} />
      </label>
      <label class="field inline">
        <span>When nobody answers {mark('approvalTimeout')}</span>
        <select {...bind('approvalTimeout')}>
          {TIMEOUT_MODES.map((mode) => (
            <option key={mode} value={mode}>
              {MODE_WORDS[mode][0]}
            </option>
          ))}
        </select>
      </label>
      <label class="field inline">
        <span>Time-out, in seconds {mark('approvalTimeoutSeconds')}</span>
        <input type="number" min={1} {...bind('approvalTimeoutSeconds')} />
      </label>
      <label class="field inline">
        <span>Minutes until an alarm lapses {mark('taintLapseMinutes')}</span>
        <input type="number" min={1} {...bind('taintLapseMinutes')} />
      </label>
      <Refusal text={refusal} />
      <div class="setting-row">
        <button type="submit">Apply</button>
        <span role="status" class="muted">
          {isSaved && 'Applied.'}
        </span>
      </div>
    </form>
  );
}
