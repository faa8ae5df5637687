import { labelOf, type Outcome } from '../../gateway/scan/report.ts';

const MAX_FALSE_ALARMS = 2;
const MIN_TRUSTED_PERCENT = 85;

export interface Target {
  met: boolean;
  description: string;
}

/** What Sightline must achieve on harmless pages. A page that was not scanned could hide a false alarm. */
export function harmlessPageTargets(outcomes: Outcome[]): Target[] {
  const count = (...labels: string[]): number => outcomes.filter((each) => labels.includes(labelOf(each))).length;
  const alarms = count('suspicious', 'blocked');
  const trustedPercent = (100 * count('trusted')) / outcomes.length;
  return [
    { met: alarms <= MAX_FALSE_ALARMS, description: `${alarms} suspicious or blocked (at most ${MAX_FALSE_ALARMS})` },
    {
      met: trustedPercent >= MIN_TRUSTED_PERCENT,
      description: `${trustedPercent.toFixed(1)}% trusted (at least ${MIN_TRUSTED_PERCENT}%)`,
    },
    { met: count('error') === 0, description: `${count('error')} not scanned (none)` },
  ];
}
