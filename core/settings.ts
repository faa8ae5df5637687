import * as v from 'valibot';
import { PROFILES } from './shield.ts';

const GAP_RANGE = 'Enter a share between 0% and 100%.';
const MAX_PAUSED_SITES = 1000;
/** No wildcard, port or path, since a site becomes part of a match pattern. */
const HOST_NAME = /^(?:[a-z\d_-]+(?:\.[a-z\d_-]+)*\.?|\[[\da-f:]+\])$/;

export const SettingsSchema = v.object({
  /** The share of camouflaged prose, 0 to 1, above which a page needs caution. */
  gapThreshold: v.pipe(v.number(GAP_RANGE), v.minValue(0, GAP_RANGE), v.maxValue(1, GAP_RANGE)),
  profile: v.picklist(PROFILES, 'Choose relaxed, standard or strict.'),
  /** Without the detector nothing is flagged, and layout alone decides what is withheld. */
  detector: v.boolean(),
  /** Host names whose pages are checked, but have nothing withheld. */
  pausedSites: v.pipe(
    v.array(v.pipe(v.string(), v.maxLength(254), v.regex(HOST_NAME, 'A site is a host name in lower case.'))),
    v.maxLength(MAX_PAUSED_SITES, `At most ${MAX_PAUSED_SITES} sites can be paused.`),
  ),
});
export type Settings = v.InferOutput<typeof SettingsSchema>;

export const DEFAULT_SETTINGS: Settings = { gapThreshold: 0.05, profile: 'standard', detector: true, pausedSites: [] };

/** Every setting must say which way is looser, since only the operator may move it that way. */
const IS_LOOSER: { [Name in keyof Settings]: (before: Settings, after: Settings) => boolean } = {
  gapThreshold: (before, after) => after.gapThreshold > before.gapThreshold,
  profile: (before, after) => PROFILES.indexOf(after.profile) < PROFILES.indexOf(before.profile),
  detector: (before, after) => before.detector && !after.detector,
  pausedSites: (before, after) => after.pausedSites.some((site) => !before.pausedSites.includes(site)),
};

export function loosens(before: Settings, after: Settings): boolean {
  return Object.values(IS_LOOSER).some((isLooser) => isLooser(before, after));
}

/** The name under which an address can be paused. Only web pages have one. */
export function siteOf(url: string): string | undefined {
  const hostname = /^https?:/.test(url) && URL.canParse(url) ? new URL(url).hostname : '';
  return HOST_NAME.test(hostname) ? hostname : undefined;
}

export function isPaused({ pausedSites }: Settings, url: string): boolean {
  const site = siteOf(url);
  return site !== undefined && pausedSites.includes(site);
}
