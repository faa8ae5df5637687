import type { Page } from 'puppeteer-core';

/**
 * Refuses every request that leaves the origin of `url`. Chrome needs this on top of the page's policy: when a content
 * script forces a layout, the pictures and fonts that it brings in are fetched under the extension's policy instead.
 */
export async function confineToOrigin(page: Page, url: string): Promise<void> {
  const home = `${new URL(url).origin}/`;
  page.on('request', (request) => {
    const isLocal = request.url().startsWith(home) || request.url().startsWith('data:');
    // Either fails if the tab has closed meanwhile.
    (isLocal ? request.continue() : request.abort('blockedbyclient')).catch(() => {});
  });
  await page.setRequestInterception(true);
}
