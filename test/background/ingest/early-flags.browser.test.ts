import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import type { Browser } from 'webextension-polyfill';
import { EARLY_FLAGS } from '../../../core/model/shield.ts';
import { DEFAULT_SETTINGS } from '../../../core/settings.ts';
import { BROWSERS, launch, type Session, serve, type TestServer } from '../../support/index.ts';
import { HONEST_PAGE } from '../probes.ts';

declare const chrome: Browser;

const { relaxed, strict, noDetector } = EARLY_FLAGS;

describe.each(BROWSERS)('the early flags in %s', (name) => {
  let session: Session;
  let server: TestServer;

  /** The flags that each frame's content script can see, the top frame first. */
  async function flagsOn(html: string, host?: string): Promise<unknown[]> {
    await session.open(server.page(html, { host }));
    return session.inBackground(
      async (tabId, flags) => {
        const func = (names: string[]): string[] => names.filter((flag) => Reflect.get(globalThis, flag) === true);
        const frames = await chrome.scripting.executeScript({
          target: { tabId, allFrames: true },
          func,
          args: [flags],
        });
        return frames.sort((a, b) => a.frameId - b.frameId).map(({ result }) => result);
      },
      await session.activeTabId(),
      Object.values(EARLY_FLAGS),
    );
  }

  beforeAll(async () => {
    [session, server] = await Promise.all([launch(name), serve()]);
  });
  afterAll(async () => {
    await session.close();
    server.close();
  });

  it('reach every kind of frame, and go with their setting', async () => {
    const html = `<iframe src="${server.page(HONEST_PAGE, { host: 'other.test' })}"></iframe>
      <iframe srcdoc="<p>Fares</p>"></iframe><iframe></iframe>`;
    await session.ask('settings.change', { profile: 'strict', detector: false });
    expect(await flagsOn(html)).toEqual(Array(4).fill([strict, noDetector]));
    await session.ask('settings.change', DEFAULT_SETTINGS);
    expect(await flagsOn(html)).toEqual(Array(4).fill([]));
  });

  it('relax a paused site, but not its frame in another page', async () => {
    await session.ask('settings.change', { pausedSites: ['paused.test', '127.0.0.1', '[::1]'] });
    expect(await flagsOn(HONEST_PAGE, 'paused.test')).toEqual([[relaxed]]);
    const frame = server.page(HONEST_PAGE, { host: 'paused.test' });
    expect(await flagsOn(`<iframe src="${frame}"></iframe>`)).toEqual([[], []]);
  });
});
