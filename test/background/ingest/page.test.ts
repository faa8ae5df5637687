import { describe, expect, it } from 'vitest';
import { trustedAddress } from '../../../background/ingest/tabs/address.ts';
import { Page } from '../../../background/ingest/tabs/page.ts';
import { identify } from '../../../background/platform/sender.ts';
import type { PageReport } from '../../../core/protocol/page.ts';
import { DEFAULT_SETTINGS } from '../../../core/settings.ts';
import { camouflaged, TRAP } from '../../core/assessment/passages.ts';

const HOME = 'https://ferry.test/';

function report(rest: Partial<PageReport> = {}): PageReport {
  const empty = { added: [], removed: [], gaps: [] };
  return { kind: 'page.report', documentKey: 'top', sequence: 0, url: HOME, settled: true, ...empty, ...rest };
}

function settledPage(first = report()): Page {
  const page = new Page({ workspaceId: 'default', documentKey: 'top', url: HOME, isPrivate: false, detector: true });
  page.apply(0, HOME, first);
  page.awaitsPoll = false;
  return page;
}

const verdictOf = (page: Page) => page.record(DEFAULT_SETTINGS).integrityVerdict;

describe('a page', () => {
  it('is not trusted while a frame is unsettled or silent', () => {
    const page = settledPage();
    expect(verdictOf(page)).toBe('trusted');
    page.apply(4, HOME, report({ documentKey: 'child', settled: false }));
    expect(verdictOf(page)).toBe('caution');
    page.dropFrame(4);
    expect(verdictOf(page)).toBe('trusted');
    page.setSilent(5, true);
    expect(page.record(DEFAULT_SETTINGS).riskSignals).toMatchObject([{ kind: 'not_fully_checked' }]);
  });

  it('sums what its present frames withhold', () => {
    const page = settledPage(report({ withheld: { comment: 2, flagged: 0 } }));
    page.apply(4, HOME, report({ documentKey: 'child', withheld: { comment: 1, label: 5 } }));
    expect(page.withheld).toEqual({ comment: 3, label: 5 });
    page.dropFrame(4);
    expect(page.withheld).toEqual({ comment: 2 });
  });

  it('flags nothing without the detector, and leaves the earlier record alone', () => {
    const trapped = report({ added: [camouflaged(1, TRAP)] });
    const earlier = settledPage(trapped);
    const origin = { workspaceId: 'default', documentKey: 'top', url: HOME, isPrivate: false, detector: false };
    const page = new Page(origin, earlier.memory);
    page.apply(0, HOME, trapped);
    const record = page.record(DEFAULT_SETTINGS);
    expect(record).toMatchObject({ integrityVerdict: 'caution', hiddenInstructionScore: 0 });
    expect(record.id).not.toBe(earlier.record(DEFAULT_SETTINGS).id);
  });

  it('notices a missing report', () => {
    const page = settledPage();
    expect(page.canFollow(0, report({ sequence: 1 }))).toBe(true);
    expect(page.canFollow(0, report({ sequence: 2 }))).toBe(false);
    expect(page.canFollow(4, report({ sequence: 1 }))).toBe(false);
  });

  it.each([
    ['?q=1#top', [1], true, 'suspicious'],
    ['next', [], false, 'suspicious'],
    ['next', [1], false, 'trusted'],
  ])('moving to /%s and removing %j keeps its record: %s, and is %s', (path, removed, keepsRecord, verdict) => {
    const page = settledPage(report({ added: [camouflaged(1, TRAP)] }));
    const before = page.record(DEFAULT_SETTINGS);
    page.apply(0, HOME + path, report({ sequence: 1, removed }));
    const after = page.record(DEFAULT_SETTINGS);
    expect(after).toMatchObject({ sourceLocator: HOME + path, integrityVerdict: verdict });
    expect(after.id === before.id).toBe(keepsRecord);
  });
});

it.each([
  [HOME, `${HOME}next?q#f`, `${HOME}next?q#f`],
  [HOME, 'https://bank.test/', HOME],
  [HOME, 'http://ferry.test/', HOME],
  [HOME, 'not an address', HOME],
  ['file:///a.html', 'file:///b.html', 'file:///a.html'],
])('a frame at %s that reports %s is at %s', (sender, reported, expected) => {
  expect(trustedAddress(sender, reported)).toBe(expected);
});

describe('a sender', () => {
  const own = { id: 'own', baseUrl: 'chrome-extension://own/' };
  const popup = `${own.baseUrl}popup/index.html`;
  const tab = { id: 3, index: 0, active: true, highlighted: true, pinned: false, incognito: false };

  it.each([
    ['toolbar-popup', { id: 'own', url: popup }],
    ['extension-page', { id: 'own', url: popup, tab, frameId: 0 }],
    ['extension-page', { id: 'own', url: `${own.baseUrl}options/index.html` }],
    ['frame', { id: 'own', url: `${HOME}popup/index.html`, tab, frameId: 0 }],
    ['stranger', { id: 'own', url: HOME }],
    ['stranger', { id: 'other', url: popup }],
  ])('is a %s: %j', (role, sender) => {
    expect(identify(sender, own).role).toBe(role);
  });
});
