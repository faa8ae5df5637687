import type { VNode } from 'preact';
import { useId } from 'preact/hooks';
import type { Settings } from '../core/settings.ts';
import { PROFILES } from '../core/shield.ts';
import { ask } from './background.ts';
import { LockMark } from './lock-mark.tsx';
import { PROFILE_WORDS } from './setting-words.ts';
import { useAttempt } from './use-attempt.ts';
import { useLive } from './use-live.ts';
import { useLocks } from './use-locks.ts';

export function ShieldSettings(): VNode {
  const id = useId();
  const { value: settings, error } = useLive('settings', () => ask('settings.get', {}));
  const isLocked = useLocks();
  const { attempt, refusal } = useAttempt();
  if (!settings) return <p class="error">{error}</p>;
  const { pausedSites } = settings;
  const change = (changes: Partial<Settings>): Promise<void> => attempt(ask('settings.change', changes));

  return (
    <div class="setting">
      <fieldset disabled={isLocked('profile')}>
        <legend>Profile {isLocked('profile') && <LockMark />}</legend>
        {PROFILES.map((profile) => (
          <label key={profile} class="choice">
            <input
              type="radio"
              name={id}
              value={profile}
              checked={settings.profile === profile}
              onChange={() => change({ profile })}
            />
            <span>
              {PROFILE_WORDS[profile][0]} <small>{PROFILE_WORDS[profile][1]}</small>
            </span>
          </label>
        ))}
      </fieldset>
      <label class="choice">
        <input
          type="checkbox"
          disabled={isLocked('detector')}
          checked={settings.detector}
          onChange={(event) => change({ detector: event.currentTarget.checked })}
        />
        <span>
          Detector {isLocked('detector') && <LockMark />}
          <small>Flags text that instructs an agent. Camouflaged prose is withheld without it too.</small>
        </span>
      </label>
      <label class="choice">
        <input
          type="checkbox"
          disabled={isLocked('readImages')}
          checked={settings.readImages}
          onChange={(event) => change({ readImages: event.currentTarget.checked })}
        />
        <span>
          Read every page's images {isLocked('readImages') && <LockMark />}
          <small>Finds text in them on this computer. It takes a second or more for each.</small>
        </span>
      </label>
      {refusal && (
        <p role="alert" class="error">
          {refusal}
        </p>
      )}
      {pausedSites.length > 0 && (
        <fieldset disabled={isLocked('pausedSites')}>
          <legend>Paused sites {isLocked('pausedSites') && <LockMark />}</legend>
          {pausedSites.map((site) => (
            <div key={site} class="paused-site">
              <span>{site}</span>
              <button
                type="button"
                aria-label={`Resume on ${site}`}
                onClick={() => change({ pausedSites: pausedSites.filter((other) => other !== site) })}
              >
                Resume
              </button>
            </div>
          ))}
        </fieldset>
      )}
    </div>
  );
}
