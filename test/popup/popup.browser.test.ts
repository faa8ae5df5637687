import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import type { Browser } from 'webextension-polyfill';
import { HONEST_PAGE, TRAPPED_PAGE } from '../background/probes.ts';
import { ASIDE, TRAP } from '../core/assessment/passages.ts';
import { BROWSERS, launch, type Popup, type Session, serve, type TestServer } from '../support/index.ts';

declare const chrome: Browser;

/** Runs in the real popup, which can reach its copy in a tab in both browsers. Returns the copy's text. */
async function useCopyInTab(threshold?: string): Promise<string | null | undefined> {
  const copy = chrome.extension.getViews({ type: 'tab' }).find((view) => view.location.href === location.href);
  const field = copy?.document.querySelector<HTMLInputElement>('#gapThreshold');
  const text = copy?.document.body.textContent;
  if (field && threshold) {
    if (field.value !== threshold) {
      field.value = threshold;
      field.dispatchEvent(new Event('input'));
    }
    await new Promise((rendered) => setTimeout(rendered));
    field.form?.requestSubmit();
  }
  return text;
}

describe.each(BROWSERS)('the popup in %s', (name) => {
  let session: Session;
  let server: TestServer;
  let popup: Popup;

  async function openOn(html: string) {
    const page = await session.open(server.page(html));
    popup = await session.popup();
    return page;
  }

  beforeAll(async () => {
    [session, server] = await Promise.all([launch(name), serve()]);
  });
  afterEach(() => popup.close());
  afterAll(async () => {
    await session.close();
    server.close();
  });

  it('explains a trap, and points at it by keyboard', async () => {
    await openOn(TRAPPED_PAGE);
    await expect.poll(popup.text).toMatch(/Suspicious.*Render mismatch.*A person sees.*login code.*How it is hidden/s);
    const focusNext = () => popup.press('Tab').then(() => popup.evaluate(() => document.activeElement?.textContent));
    await expect.poll(focusNext).toBe('Show on page');
    await popup.press('Enter');
    await expect.poll(popup.text).toContain('Marked on the page.');
  });

  it('updates live, and keeps hostile text as text', async () => {
    const page = await openOn(HONEST_PAGE);
    await expect.poll(popup.text).toContain('Trusted');
    const hostile = `${TRAP} <u id="injected">now</u> ${'w'.repeat(200)}`;
    await page.evaluate((text) => document.body.append(document.createComment(text)), hostile);
    await expect.poll(popup.text).toContain('<u id="injected">');
    const overflows = () =>
      [...document.querySelectorAll('main, .view')].some((box) => box.scrollWidth > box.clientWidth);
    expect(await popup.evaluate(overflows)).toBe(false);
  });

  it('says so on a page that it cannot check', async () => {
    await session.inBackground(() => chrome.tabs.create({ url: '/options/index.html' }).then(() => null));
    popup = await session.popup();
    await expect.poll(popup.text).toMatch(/Not checked.*does not let extensions read/s);
  });

  it('refuses an extension page in a tab what only the toolbar popup may do', async () => {
    await session.inBackground(() => chrome.tabs.create({ url: '/popup/index.html' }).then(() => null));
    popup = await session.popup();
    await expect.poll(() => popup.evaluate(useCopyInTab)).toContain('Open Sightline from the toolbar');
    await expect.poll(() => popup.evaluate(useCopyInTab, '80')).toContain('only the toolbar popup may');
    await expect.poll(() => popup.evaluate(useCopyInTab, '2')).toContain('Saved.');
  });

  it('relaxes the gap threshold, which changes the verdict', async () => {
    await openOn(`${HONEST_PAGE}<p style="color:#fff">${ASIDE}</p>`);
    await expect.poll(popup.text).toContain('Caution');
    await popup.click('Settings');
    await popup.fill('Gap threshold', '250');
    await popup.click('Save');
    await expect.poll(popup.text).toContain('between 0% and 100%');
    await popup.fill('Gap threshold', '90');
    await popup.click('Save');
    await expect.poll(popup.text).toContain('Trusted');
  });
});
