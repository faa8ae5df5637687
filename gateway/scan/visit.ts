import { setTimeout as sleep } from 'node:timers/promises';
import type { Page } from 'puppeteer-core';
import { type ContentRecord, isTrap } from '../../core/model/record.ts';
import { DeadlineError, withDeadline } from '../../core/util/timeout.ts';
import type { Link } from '../link/link.ts';
import { navigationFailure, responseFailure } from './load-failure.ts';

const MAX_DIALOGS = 20;
const MAX_MOVES = 5;
const POLL_MS = 50;
const QUIET_MS = 500;
const MAX_QUIET_WAIT_MS = 3000;
/** A picture or frame that never arrives may use up this share of the time. The page is then judged as it stands. */
const LOAD_SHARE = 1 / 3;

export interface Visit {
  url: string;
  /** Set for a saved page, which runs no script and so has nothing to add once it has loaded. */
  locator?: string;
  timeoutSeconds: number;
  wantsText?: boolean;
}

export interface Scanned {
  record: ContentRecord;
  /** The seen text, if it was asked for. */
  text?: string;
}

/** The page is stuck or dead, and may have taken a process that other tabs share. */
export class StuckPageError extends Error {}

/** Rejects as soon as the page shows that there will be nothing to scan. Never resolves. */
function failureOf(page: Page): Promise<never> {
  return new Promise((_, reject) => {
    let dialogs = 0;
    page.on('dialog', (dialog) => {
      if (++dialogs > MAX_DIALOGS) reject(new StuckPageError('The page hangs: it opens dialogs without end.'));
      else dialog.dismiss().catch(() => {});
    });
    page.on('error', () => reject(new StuckPageError('The page crashed its tab.')));
    page.on('response', (response) => {
      const isPage = response.request().isNavigationRequest() && response.frame() === page.mainFrame();
      const failure = isPage && responseFailure(response);
      if (failure) reject(failure);
    });
  });
}

/** Polls from outside, because a sandboxed page runs no timer and a hostile one can replace them. */
async function loaded(page: Page, patienceMs: number): Promise<void> {
  const giveUpAt = Date.now() + patienceMs;
  while ((await page.evaluate(() => document.readyState)) !== 'complete' && Date.now() < giveUpAt) await sleep(POLL_MS);
}

/** Gives scripts a moment to fetch and insert what they will. */
async function quiet(page: Page): Promise<void> {
  await page.waitForNetworkIdle({ idleTime: QUIET_MS, timeout: MAX_QUIET_WAIT_MS }).catch(() => {});
}

/** Runs in the page. Opens each `details` as a reader could, and returns whether there were any. */
function openSections(): boolean {
  const closed = [...document.querySelectorAll('details:not([open])')];
  for (const section of closed) {
    const handle = section.querySelector(':scope > summary') ?? section;
    if (!handle.checkVisibility({ opacityProperty: true, visibilityProperty: true })) continue;
    section.removeAttribute('name');
    section.setAttribute('open', '');
  }
  return closed.length > 0;
}

/** Loads the address in `page`, and returns the extension's record of where it ends up. */
export async function visit(page: Page, link: Link, options: Visit): Promise<Scanned> {
  const { url, locator, timeoutSeconds, wantsText } = options;
  const timeoutMs = timeoutSeconds * 1000;
  let stall = 'the page did not finish loading';

  async function recordOfPresentPage(): Promise<Scanned> {
    stall = 'the page hangs, perhaps in a script';
    await loaded(page, timeoutMs * LOAD_SHARE);
    if (!locator) await quiet(page);
    const address = await page.evaluate(() => location.href);
    if (!/^(https?|blob):/.test(address)) throw new Error('The page moved on to an address that did not load.');
    stall = 'the page hangs, or is too complex to check';
    const record = await link.call('page.record', { url: address, locator });
    if (!wantsText) return { record };
    // Opening would reveal a trap. Asking for the record again has the shield judge what was opened.
    if (!isTrap(record.integrityVerdict) && (await page.evaluate(openSections)))
      await link.call('page.record', { url: address, locator });
    return { record, text: await link.call('page.text', { url: address }) };
  }

  async function loadAndRecord(): Promise<Scanned> {
    let moves = 0;
    page.on('framenavigated', (frame) => frame === page.mainFrame() && moves++);
    await page.goto(url, { waitUntil: 'domcontentloaded', timeout: 0 }).catch(async (error: unknown) => {
      // The response, which names the cause better, can be reported just after this.
      await sleep(QUIET_MS);
      throw navigationFailure(error);
    });
    for (let attempt = 1; ; attempt++) {
      const movesBefore = moves;
      try {
        return await recordOfPresentPage();
      } catch (error) {
        await sleep(QUIET_MS);
        if (moves === movesBefore) throw error;
        if (attempt === MAX_MOVES) throw new Error('The page keeps moving to other addresses.');
      }
    }
  }

  const work = Promise.race([failureOf(page), loadAndRecord()]);
  return withDeadline(work, timeoutMs, () => `Timed out after ${timeoutSeconds} s: ${stall}.`).catch((error) => {
    throw error instanceof DeadlineError ? new StuckPageError(error.message) : error;
  });
}
