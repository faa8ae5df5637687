import { DeadlineError, withDeadline } from '../../core/util/timeout.ts';
import type { BrowserName } from '../browser/find.ts';
import { type LaunchedBrowser, launchBrowser } from '../browser/launch.ts';
import type { Settings } from '../browser/settings.ts';
import { confineToOrigin } from '../saved/confine.ts';
import type { SavedFile } from '../saved/read.ts';
import { serveSavedPage } from '../saved/serve.ts';
import { closeTabsExcept } from './close-tabs.ts';
import type { Source } from './input.ts';
import { type Scanned, StuckPageError, visit } from './visit.ts';

export const DEFAULT_TIMEOUT_SECONDS = 30;
const LONGEST_FILE_SECONDS = 600;
const OPEN_TAB_TIMEOUT_MS = 30_000;

export interface ScannerOptions extends Settings {
  /** By default a file gets longer than a page. */
  timeoutSeconds?: number;
  wantsText?: boolean;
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

  async scan(source: Source): Promise<Scanned> {
    if ('url' in source) return this.#scanAddress(source.url);
    if ('bytes' in source) return this.#scanFile(source);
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

  #launched(): Promise<LaunchedBrowser> {
    const { timeoutSeconds: _, wantsText: __, ...settings } = this.#options;
    this.#launch ??= launchBrowser(this.#name, { ...settings, downloads: false });
    return this.#launch;
  }

  async #scanFile({ bytes, locator }: SavedFile): Promise<Scanned> {
    const { timeoutSeconds = LONGEST_FILE_SECONDS } = this.#options;
    const { link } = await this.#launched();
    const scanning = link.call('file.scan', { name: locator, base64: bytes.toString('base64') });
    const late = `Timed out after ${timeoutSeconds} s: the file takes longer to read.`;
    const { problem, ...scanned } = await withDeadline(scanning, timeoutSeconds * 1000, late).catch(async (error) => {
      if (error instanceof DeadlineError) await this.close();
      throw error;
    });
    if (problem) throw new Error(problem);
    return scanned;
  }

  async #scanAddress(url: string, locator?: string): Promise<Scanned> {
    const { timeoutSeconds = DEFAULT_TIMEOUT_SECONDS, wantsText } = this.#options;
    const { browser, link } = await this.#launched();
    const kept = await browser.pages();
    try {
      const page = await withDeadline(browser.newPage(), OPEN_TAB_TIMEOUT_MS, 'The browser did not open a tab.');
      if (locator && this.#name === 'chrome') await confineToOrigin(page, url);
      return await visit(page, link, { url, locator, timeoutSeconds, wantsText });
    } catch (error) {
      if (error instanceof StuckPageError) await this.close();
      throw error;
    } finally {
      const tidied = browser.connected && (await closeTabsExcept(browser, kept));
      if (!tidied) await this.close();
    }
  }
}
