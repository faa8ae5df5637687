import type { ContentRecord } from '../../core/record.ts';
import type { BrowserName } from '../browser/find.ts';
import { type LaunchedBrowser, launchBrowser } from '../browser/launch.ts';
import type { Settings } from '../browser/settings.ts';
import { withDeadline } from '../deadline.ts';
import { confineToOrigin } from '../saved/confine.ts';
import { serveSavedPage } from '../saved/serve.ts';
import { closeTabsExcept } from './close-tabs.ts';
import type { Source } from './input.ts';
import { StuckPageError, visit } from './visit.ts';

export const DEFAULT_TIMEOUT_SECONDS = 30;
const OPEN_TAB_TIMEOUT_MS = 30_000;

export interface ScannerOptions extends Settings {
  timeoutSeconds?: number;
}

/** Scans one source at a time. The browser starts with the first, and is replaced only if a page wedges it. */
export class Scanner {
  readonly #name: BrowserName;
  readonly #options: ScannerOptions;
  #launch: Promise<LaunchedBrowser> | undefined;

  constructor(name: BrowserName, options: ScannerOptions = {}) {
    this.#name = name;
    this.#options = options;
  }

  async scan(source: Source): Promise<ContentRecord> {
    if ('url' in source) return this.#scanAddress(source.url);
    const server = await serveSavedPage(source);
    try {
      return await this.#scanAddress(server.url, source.locator);
    } finally {
      server.close();
    }
  }

  async close(): Promise<void> {
    const launched = await this.#launch?.catch(() => undefined);
    this.#launch = undefined;
    await launched?.close();
  }

  async #scanAddress(url: string, locator?: string): Promise<ContentRecord> {
    const { timeoutSeconds = DEFAULT_TIMEOUT_SECONDS, ...settings } = this.#options;
    this.#launch ??= launchBrowser(this.#name, { ...settings, downloads: false });
    const { browser, link } = await this.#launch;
    const kept = await browser.pages();
    try {
      const page = await withDeadline(browser.newPage(), OPEN_TAB_TIMEOUT_MS, 'The browser did not open a tab.');
      if (locator && this.#name === 'chrome') await confineToOrigin(page, url);
      return await visit(page, link, { url, locator, timeoutSeconds });
    } catch (error) {
      if (error instanceof StuckPageError) await this.close();
      throw error;
    } finally {
      const tidied = browser.connected && (await closeTabsExcept(browser, kept));
      if (!tidied) await this.close();
    }
  }
}
