import type { VNode } from 'preact';
import { WITHHOLDING_REASONS } from '../core/model/shield.ts';
import type { ShieldView } from '../core/protocol/ui.ts';
import { withCommas } from '../core/text/thousands.ts';
import { ask } from '../ui/background.ts';
import { useAttempt } from '../ui/use-attempt.ts';
import { useLive } from '../ui/use-live.ts';
import { REASON_WORDS, shieldSummary } from './shield-wording.ts';

export function ShieldPanel({
  shield,
  tabId,
  isPrivate,
}: {
  shield: ShieldView;
  tabId: number;
  isPrivate: boolean;
}): VNode {
  const { value: settings, error } = useLive('settings', () => ask('settings.get', {}));
  const { attempt, refusal } = useAttempt();
  if (!settings) return <p class="error">{error}</p>;

  const { withheld, isRestored, site } = shield;
  const { heading, warning } = shieldSummary(shield, settings);
  const reasons = WITHHOLDING_REASONS.filter((reason) => withheld[reason]);
  const otherSites = settings.pausedSites.filter((paused) => paused !== site);
  const isPaused = otherSites.length < settings.pausedSites.length;
  const canRestore = !isPaused && settings.profile !== 'relaxed' && (isRestored || reasons.length > 0);
  // A pause would save the name of a site that was visited in private.
  const canPause = site !== undefined && (isPaused || !isPrivate);

  return (
    <section class="shield" aria-label="Withheld text" data-tone={warning ? 'caution' : 'neutral'}>
      <div aria-live="polite">
        <h2>{heading}</h2>
        {warning && <p>{warning}</p>}
      </div>
      {!warning && reasons.length > 0 && (
        <ul class="withheld">
          {reasons.map((reason) => (
            <li key={reason}>
              <b>{withCommas(withheld[reason] ?? 0)}</b> {REASON_WORDS[reason]}
            </li>
          ))}
        </ul>
      )}
      {(canRestore || canPause) && (
        <div class="actions">
          {canRestore && (
            <button type="button" onClick={() => attempt(ask('tab.restore', { tabId, restored: !isRestored }))}>
              {isRestored ? 'Withhold again' : 'Restore on this page'}
            </button>
          )}
          {canPause && (
            <button
              type="button"
              onClick={() =>
                attempt(ask('settings.change', { pausedSites: isPaused ? otherSites : [...otherSites, site] }))
              }
            >
              {isPaused ? 'Resume on this site' : 'Pause on this site'}
            </button>
          )}
        </div>
      )}
      {refusal && (
        <p role="alert" class="error">
          {refusal}
        </p>
      )}
    </section>
  );
}
