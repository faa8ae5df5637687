import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readSettingsFile, writeSettingsFile } from '../../core/settings/file.ts';
import { readManaged, succeed, UNMANAGED, underManagement } from '../../core/settings/managed.ts';
import { DEFAULT_SETTINGS, loosens } from '../../core/settings.ts';
import { fromText } from '../../ui/settings/typed-text.ts';

const json = (path: string) => JSON.parse(readFileSync(path, 'utf8'));
const read = (file: object) =>
  readSettingsFile(Buffer.from(JSON.stringify({ format: 'sightline-settings', version: 1, ...file })));

it.each([{ outsidePosture: 'caution' }, { stealthPosture: 'suspicious' }] as const)('%j is a tightening', (change) => {
  expect(loosens(DEFAULT_SETTINGS, { ...DEFAULT_SETTINGS, ...change })).toBe(false);
  expect(loosens({ ...DEFAULT_SETTINGS, ...change }, DEFAULT_SETTINGS)).toBe(true);
});

it('reads typed numbers, and guesses at none', () => {
  expect([' 50 000 ', '0,5', '１２'].map((text) => fromText('number', text))).toEqual([50_000, 0.5, 12]);
  expect(fromText('percent', '2.5 %')).toBe(0.025);
  for (const text of ['', '5,000', '5.000', '0x10', '3 days']) expect(() => fromText('number', text)).toThrow();
});

describe('a settings file', () => {
  it.each(['utf8', 'utf16le'] as const)('comes back whole from %s with a byte-order mark', (encoding) => {
    expect(readSettingsFile(Buffer.from(`\ufeff${writeSettingsFile(DEFAULT_SETTINGS)}`, encoding))).toEqual(
      DEFAULT_SETTINGS,
    );
  });

  it('is refused with each unknown or invalid field named', () => {
    const settings = { profil: 'strict', maxRepeats: 0, deniedHosts: ['a@b.test'], detector: true };
    expect(() => read({ settings, extra: 1 })).toThrow(/profil”.*\nmaxRepeats: .*\ndeniedHosts: .*a@b.test\n“extra”/);
    expect(() => read({ version: 2, settings: {} })).toThrow('"version": 1');
    expect(() => readSettingsFile(Buffer.from('{\n"a" 1}'))).toThrow('line 2');
  });
});

describe('managed settings', () => {
  const locked = ['profile'];
  const strict = succeed(UNMANAGED, readManaged({ profile: 'strict', maxRepeats: 5, maxTeamSize: 2, locked }));

  it('put a default under a workspace’s own value, and a lock over it', () => {
    expect(underManagement({ profile: 'relaxed', maxRepeats: 9 }, strict)).toMatchObject({
      profile: 'strict',
      maxRepeats: 9,
      maxTeamSize: 2,
    });
  });

  it.each([
    { profile: 'strickt', locked },
    { locked },
    { profile: 'strict', locked: 'profile' },
    { profile: 'strict', locked: ['profil'] },
  ])('loosen nothing after the mistake %j', (policy) => {
    const next = succeed(strict, readManaged(policy));
    expect(next.problems).toHaveLength(1);
    expect(underManagement({ profile: 'relaxed' }, next)).toMatchObject({ profile: 'strict', maxRepeats: 5 });
  });

  it('end when the policy is withdrawn', () => {
    expect(succeed(strict, readManaged({}))).toEqual(UNMANAGED);
  });

  it('have a schema that lists every setting, and valid examples', () => {
    const types = Object.entries(DEFAULT_SETTINGS).map(([name, value]) => [
      name,
      { type: Array.isArray(value) ? 'array' : typeof value },
    ]);
    expect(json('public/managed-schema.json').properties).toMatchObject(Object.fromEntries(types));
    for (const policy of [
      json('docs/examples/chrome-policy.json')['3rdparty'].extensions.EXTENSION_ID,
      json('docs/examples/firefox-policies.json').policies['3rdparty'].Extensions['sightline@sightline-guard'],
    ])
      expect(readManaged(policy)).toMatchObject({ locked: ['profile', 'deniedHosts'], problems: [] });
  });
});
