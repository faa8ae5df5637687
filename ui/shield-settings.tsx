import type { VNode } from 'preact';
import { useId } from 'preact/hooks';
import type { Settings } from '../core/settings.ts';
import { PROFILES, type Profile } from '../core/shield.ts';
import { ask } from './background.ts';
import { useAttempt } from './use-attempt.ts';
import { useLive } from './use-live.ts';

const PROFILE_WORDS: Record<Profile, [name: string, meaning: string]> = {
  relaxed: ['Relaxed', 'Only reports. Nothing is withheld.'],
  standard: ['Standard', 'Withholds camouflaged prose, comments and any hidden instruction.'],
  strict: ['Strict', 'Also withholds folded prose and long labels, which screen readers then miss too.'],
};

export function ShieldSettings(): VNode {
  const id = useId();
  const { value: settings, error } = useLive('settings', () => ask('settings.get', {}));
  const { attempt, refusal } = useAttempt();
  if (!settings) return <p class="error">{error}</p>;
  const { pausedSites } = settings;
  const change = (changes: Partial<Settings>): Promise<void> => attempt(ask('settings.change', changes));

  return (
    <div class="setting">
      <fieldset>
        <legend>Profile</legend>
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
          checked={settings.detector}
          onChange={(event) => change({ detector: event.currentTarget.checked })}
        />
        <span>
          Detector <small>Flags text that instructs an agent. Camouflaged prose is withheld without it too.</small>
        </span>
      </label>
      <label class="choice">
        <input
          type="checkbox"
          checked={settings.readImages}
          onChange={(event) => change({ readImages: event.currentTarget.checked })}
        />
        <span>
          Read every page's images{' '}
          <small>Finds text in them on this computer. It takes a second or more for each.</small>
        </span>
      </label>
      {refusal && (
        <p role="alert" class="error">
          {refusal}
        </p>
      )}
      {pausedSites.length > 0 && (
        <fieldset>
          <legend>Paused sites</legend>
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
