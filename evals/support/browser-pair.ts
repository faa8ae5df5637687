import type { Page } from 'puppeteer-core';
import { withDeadline } from '../../core/util/timeout.ts';
import type { BrowserName } from '../../gateway/browser/find.ts';
import { type LaunchedBrowser, launchBrowser } from '../../gateway/browser/launch.ts';
import { confineToOrigin } from '../../gateway/saved/confine.ts';

const TIMEOUT_MS = 120_000;

export type Side = 'bare' | 'guarded';

export interface Tab {
  page: Page;
  url: string;
  load(): Promise<void>;
  /** Waits until Sightline, if it is there, has finished with the page, and the result is painted. */
  settle(currentAddress?: string): Promise<void>;
}

/** Two browsers that differ only in Sightline, and reach nothing but the page's own server. */
export class BrowserPair {
  readonly #args: string[];
  readonly #name: BrowserName;
  readonly #launches = new Map<Side, Promise<LaunchedBrowser>>();

  constructor(args: string[] = [], name: BrowserName = 'chrome') {
    this.#name = name;
    this.#args = args;
  }

  async inNewTab<Result>(
    side: Side,
    url: string,
    work: (tab: Tab) => Promise<Result>,
    timeoutMs = TIMEOUT_MS,
  ): Promise<Result> {
    const run = async (): Promise<Result> => {
      const { browser, link } = await this.#launch(side);
      const page = await browser.newPage();
      if (this.#name === 'chrome') await confineToOrigin(page, url);
      const result = await work({
        page,
        url,
        async load() {
          await page.goto(url, { timeout: 0 });
        },
        async settle(address = url) {
          if (side === 'guarded') await link.call('page.record', { url: address });
          await page.evaluate('new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))');
        },
      });
      await page.close();
      return result;
    };
    try {
      return await withDeadline(run(), timeoutMs, `The ${side} browser timed out.`);
    } catch (error) {
      // A wedged browser would fail every later page too.
      await this.#close(side);
      throw error;
    }
  }

  async close(): Promise<void> {
    await Promise.all([this.#close('bare'), this.#close('guarded')]);
  }

  #launch(side: Side): Promise<LaunchedBrowser> {
    const options = { extension: side === 'guarded', offline: true, downloads: false, args: this.#args };
    const launch = this.#launches.get(side) ?? launchBrowser(this.#name, options);
    this.#launches.set(side, launch);
    return launch;
  }

  async #close(side: Side): Promise<void> {
    const launched = await this.#launches.get(side)?.catch(() => undefined);
    this.#launches.delete(side);
    await launched?.close();
  }
}
