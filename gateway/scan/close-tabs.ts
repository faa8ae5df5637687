import type { Browser, Page } from 'puppeteer-core';
import { withDeadline } from '../../core/util/timeout.ts';

const ATTEMPTS = 6;
const ATTEMPT_MS = 1000;

/** Closes the scanned tab and any window that it opened. Returns whether they all closed. */
export async function closeTabsExcept(browser: Browser, kept: Page[]): Promise<boolean> {
  async function closeAll(): Promise<void> {
    const opened = (await browser.pages()).filter((page) => !kept.includes(page));
    await Promise.all(opened.map((page) => page.close()));
  }

  for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
    try {
      await withDeadline(closeAll(), ATTEMPT_MS, 'A tab did not close.');
      return true;
    } catch {
      // Chrome drops a request to close a tab that is just committing a navigation.
    }
  }
  return false;
}
