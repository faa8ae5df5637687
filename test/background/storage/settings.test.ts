import * as v from 'valibot';
import { expect, it } from 'vitest';
import { DEFAULT_SETTINGS, isPaused, loosens, type Settings, SettingsSchema } from '../../../core/settings.ts';

const settings = (changes: Partial<Settings>): Settings => ({ ...DEFAULT_SETTINGS, ...changes });

it.each<[Partial<Settings>, Partial<Settings>]>([
  [{ profile: 'strict' }, { profile: 'standard' }],
  [{ profile: 'standard' }, { profile: 'relaxed' }],
  [{ detector: true }, { detector: false }],
  [{ pausedSites: ['a.test'] }, { pausedSites: ['a.test', 'b.test'] }],
])('going from %j to %j loosens, and going back does not', (tight, loose) => {
  expect(loosens(settings(tight), settings(loose))).toBe(true);
  expect(loosens(settings(loose), settings(tight))).toBe(false);
});

it.each(['*', '*.test', 'a.test/path', 'a.test:80', ''])('refuses to pause "%s"', (site) => {
  expect(v.is(SettingsSchema, settings({ pausedSites: [site] }))).toBe(false);
});

it('pauses one host name, on any port', () => {
  const paused = settings({ pausedSites: ['a.test'] });
  const urls = ['https://a.test:8443/x', 'https://www.a.test/', 'https://a.test@b.test/', 'file://a.test/x'];
  expect(urls.map((url) => isPaused(paused, url))).toEqual([true, false, false, false]);
});
