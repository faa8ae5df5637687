import type { Frame, Page } from 'puppeteer-core';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import type { Browser } from 'webextension-polyfill';
import { DEFAULT_SETTINGS } from '../../core/settings.ts';
import { TRAPPED_PAGE } from '../background/probes.ts';
import { TRAP } from '../core/assessment/passages.ts';
import { BROWSERS, launch, type Popup, type Session, serve, type TestServer } from '../support/index.ts';

declare const chrome: Browser;

/** Runs in the real popup, and sends each request as the extension page in a tab. */
async function askAsTab(path: string, requests: [string, object][]): Promise<unknown[] | null> {
  const view = chrome.extension.getViews({ type: 'tab' }).find((each) => each.location.pathname === path);
  if (!view) return null;
  const { runtime } = (view as unknown as { chrome: Browser }).chrome;
  return Promise.all(requests.map(([method, params]) => runtime.sendMessage({ kind: 'ui.request', method, params })));
}

function trapIsReadable(page: Page): Promise<boolean[]> {
  const isIn = (frame: Frame) => frame.evaluate((trap) => document.body.innerHTML.includes(trap), TRAP);
  return Promise.all(page.frames().map(isIn));
}

describe.each(BROWSERS)('the shield’s controls in %s', (name) => {
  let session: Session;
  let server: TestServer;
  let popup: Popup;

  async function openFramedTraps(): Promise<Page> {
    const frame = server.page(TRAPPED_PAGE, { host: 'frame.test' });
    const page = await session.open(server.page(`${TRAPPED_PAGE}<iframe src="${frame}"></iframe>`));
    popup = await session.popup();
    return page;
  }

  beforeAll(async () => {
    [session, server] = await Promise.all([launch(name), serve()]);
  });
  afterEach(async () => {
    await popup.close();
    await session.ask('settings.change', DEFAULT_SETTINGS);
  });
  afterAll(async () => {
    await session.close();
    server.close();
  });

  it('counts what every frame withholds, and restores it until the page is left', async () => {
    const page = await openFramedTraps();
    await expect.poll(popup.text).toMatch(/2 passages withheld.*2 worded as an instruction/s);
    await popup.click('Restore on this page');
    await expect.poll(() => trapIsReadable(page)).toEqual([true, true]);
    await popup.click('Withhold again');
    await expect.poll(() => trapIsReadable(page)).toEqual([false, false]);
    await popup.click('Restore on this page');
    await expect.poll(() => trapIsReadable(page)).toEqual([true, true]);
    await popup.close();

    await session.stopWorker();
    await session.record(page);
    expect(await trapIsReadable(page)).toEqual([true, true]);
    await page.reload();
    await session.record(page);
    expect(await trapIsReadable(page)).toEqual([false, false]);
  });

  it('ends a restoration at a new route', async () => {
    const page = await openFramedTraps();
    await popup.click('Restore on this page');
    await expect.poll(() => trapIsReadable(page)).toEqual([true, true]);
    await page.evaluate(() => history.pushState(null, '', '/next'));
    await expect.poll(() => trapIsReadable(page)).toEqual([false, false]);
  });

  it('pauses a site with its frames, still reports, and resumes', async () => {
    const page = await openFramedTraps();
    await popup.click('Pause on this site');
    await expect.poll(() => trapIsReadable(page)).toEqual([true, true]);
    await popup.close();
    await page.reload();
    await expect.poll(() => trapIsReadable(page)).toEqual([true, true]);
    popup = await session.popup();
    await expect.poll(popup.text).toMatch(/Suspicious.*Paused on this site/s);
    await popup.click('Resume on this site');
    await expect.poll(() => trapIsReadable(page)).toEqual([false, false]);
  });

  it('explains an alarm, and raises none while the detector is off', async () => {
    await openFramedTraps();
    await popup.click('Why it was flagged');
    await expect.poll(popup.text).toMatch(/Overrides instructions\s+ignore.*Layout\s+Camouflaged/is);
    await popup.click('Settings');
    await popup.click('Detector');
    await expect.poll(popup.text).toMatch(/Caution\s+The detector is off/);
    await popup.click('Detector');
    await expect.poll(popup.text).toContain('Suspicious');
  });

  it.each(['/popup/index.html', '/options/index.html'])('refuses every loosening to %s in a tab', async (path) => {
    await session.open(server.page(TRAPPED_PAGE));
    const requests: [string, object][] = [
      ['tab.restore', { tabId: await session.activeTabId(), restored: true }],
      ['settings.change', { pausedSites: ['site.test'] }],
      ['settings.change', { profile: 'relaxed' }],
      ['settings.change', { detector: false }],
    ];
    await session.inBackground((url) => chrome.tabs.create({ url }).then(() => null), path);
    popup = await session.popup();
    const refusals = requests.map(() => ({ error: expect.stringContaining('toolbar'), needsProof: true }));
    await expect.poll(() => popup.evaluate(askAsTab, path, requests)).toEqual(refusals);
    expect(await popup.ask('settings.get', {})).toEqual(DEFAULT_SETTINGS);
  });
});
