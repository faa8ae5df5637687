import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fileNameOf } from '../../../background/guards/network/file-name.ts';
import { needlesOf } from '../../../background/guards/network/needles.ts';
import { passRules, standingRules } from '../../../background/guards/network/rules.ts';

const isFound = (value: string, url: string): boolean =>
  needlesOf(value).some((needle) => new URL(url).href.toLowerCase().includes(needle));

describe('the forms of a private value', () => {
  test('are found in an address, wherever the value starts in what was encoded', () => {
    const value = fc.string({ unit: 'grapheme', minLength: 6, maxLength: 80 });
    fc.assert(
      fc.property(value, fc.string(), fc.string(), (secret, before, after) => {
        const text = before + secret + after;
        const bytes = Buffer.from(text);
        const queries = [
          encodeURIComponent(text),
          new URLSearchParams({ text }).toString(),
          bytes.toString('hex'),
          bytes.toString('base64'),
          bytes.toString('base64url'),
          encodeURIComponent(bytes.toString('base64')),
        ];
        for (const query of queries) expect(isFound(secret, `http://a.test/?q=${query}`), query).toBe(true);
      }),
    );
  });

  test('include an apostrophe as a query escapes it', () => {
    expect(isFound("it's a&b", `http://a.test/?q=${encodeURIComponent("it's a&b")}`)).toBe(true);
  });

  test('are ASCII, which Chrome demands of a rule', () => {
    fc.assert(
      fc.property(fc.string({ unit: 'binary' }), (value) => needlesOf(value).every((form) => /^[!-~]{6,}$/.test(form))),
    );
  });

  test('leave out a value that is short enough to appear by chance', () => {
    expect(needlesOf('12345')).toEqual([]);
  });
});

describe('rules', () => {
  const idle = {
    isGated: false,
    deniedHosts: [],
    suspiciousHosts: ['trap.test'],
    detourPrefix: 'chrome-extension://id/held/index.html?',
    extensionId: 'id',
  };
  const pass = { tabId: 7, method: 'POST', url: 'http://a.test/*?q=|', via: 'fetch' } as const;

  test('there are none while no task is gated', () => {
    expect(standingRules(idle)).toEqual([]);
  });

  test('a denied host outranks a pass', () => {
    const denied = standingRules({ ...idle, deniedHosts: ['no.test'] }).map(({ priority = 0 }) => priority);
    const passed = passRules({ ...pass, headers: { Origin: 'http://b.test' } }).map(({ priority = 0 }) => priority);
    expect(denied).toHaveLength(2);
    expect(Math.min(...denied)).toBeGreaterThan(Math.max(...passed));
  });

  test('an address cannot put a wildcard into its pass', () => {
    expect(passRules(pass).map(({ condition }) => condition)).toMatchObject([
      { urlFilter: '|http://a.test/^?q=^|', tabIds: [7], requestMethods: ['post'] },
      { urlFilter: '|http://a.test/^?q=^#', tabIds: [7], requestMethods: ['post'] },
    ]);
  });
});

test.each([
  ['attachment; filename="set up.exe"', 'set up.exe'],
  ['attachment; filename=setup.exe; size=3', 'setup.exe'],
  [`attachment; filename="notes.txt"; filename*=UTF-8''setup%2Eexe`, 'setup.exe'],
  [`attachment; filename*=UTF-8''100%_setup%2Eexe`, '100%_setup.exe'],
  ['attachment; filename="../../setup.exe"', 'setup.exe'],
  ['', 'report'],
])('a response with the disposition %j is saved as %j', (disposition, name) => {
  expect(fileNameOf('http://a.test/files/report?id=1', disposition)).toBe(name);
});
