import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import puppeteer, { type Browser } from 'puppeteer-core';
import { withDeadline } from '../../core/util/timeout.ts';
import { type Link, openLink } from '../link/link.ts';
import { stageExtension } from './extension.ts';
import { type BrowserName, requireBrowser } from './find.ts';
import { onExit } from './on-exit.ts';
import { prepare, type Settings } from './settings.ts';

const VIEWPORT = { width: 1280, height: 800 };
const START_TIMEOUT_MS = 60_000;
const CLOSE_TIMEOUT_MS = 10_000;

export interface LaunchOptions extends Settings {
  /** False starts the browser without Sightline, for comparison. */
  extension?: boolean;
  headless?: boolean;
  /** A folder that is kept. By default the profile is temporary. */
  profile?: string;
  /** False refuses every download. */
  downloads?: boolean;
}

export interface LaunchedBrowser {
  name: BrowserName;
  browser: Browser;
  link: Link;
  /** The copy of the extension that was installed. */
  extensionFolder?: string;
  close(): Promise<void>;
}

/** Any navigation restarts a stopped background, which then reconnects. */
async function wakeBackground(browser: Browser): Promise<void> {
  const page = await browser.newPage({ background: true });
  await page.goto('about:blank#wake');
  await page.close();
}

export async function launchBrowser(name: BrowserName, options: LaunchOptions = {}): Promise<LaunchedBrowser> {
  const { extension = true, headless = true, downloads = true } = options;
  const executablePath = requireBrowser(name);
  let browser: Browser | undefined;
  const link = await openLink(async () => browser && wakeBackground(browser));
  const scratch = mkdtempSync(join(tmpdir(), 'sightline-'));
  const profile = resolve(options.profile ?? join(scratch, 'profile'));
  const killer = new AbortController();

  function cleanUp(): void {
    killer.abort();
    link.close();
    rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
  }
  const cancelOnExit = onExit(cleanUp);

  async function close(): Promise<void> {
    // Only a kept profile has anything to save. A browser that does not close in time is killed all the same.
    const closing = options.profile ? browser?.close() : browser?.disconnect();
    if (closing) await withDeadline(closing, CLOSE_TIMEOUT_MS, 'The browser did not close.').catch(() => {});
    cancelOnExit();
    cleanUp();
  }

  try {
    mkdirSync(profile, { recursive: true, mode: 0o700 });
    const staged = extension && (await stageExtension(name, profile, link.address));
    browser = await puppeteer.launch({
      ...(await prepare[name](profile, options)),
      browser: name,
      executablePath,
      headless,
      userDataDir: profile,
      // A killed browser leaves its own temporary files behind.
      env: { ...process.env, TMPDIR: scratch },
      defaultViewport: headless ? VIEWPORT : null,
      downloadBehavior: downloads ? undefined : { policy: 'deny' },
      timeout: START_TIMEOUT_MS,
      signal: killer.signal,
      handleSIGINT: false,
      handleSIGTERM: false,
      handleSIGHUP: false,
    });
    // Puppeteer stops listening to the pipe when it disconnects, and a killed browser then resets it.
    for (const pipe of browser.process()?.stdio ?? []) pipe?.on('error', () => {});
    browser.once('disconnected', link.close);
    if (staged) {
      await browser.installExtension(staged);
      await link.ready();
    }
    return { name, browser, link, close, extensionFolder: staged || undefined };
  } catch (error) {
    await close();
    throw error;
  }
}
