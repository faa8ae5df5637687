import type { Browser, KeyInput, Target } from 'puppeteer-core';
import { vi } from 'vitest';
import type { Link } from '../../gateway/link/link.ts';
import type { ExtensionDriver } from './extension-driver.ts';

export function chromeDriver(browser: Browser, link: Link): ExtensionDriver {
  const isExtension = (target: Target) => target.url().startsWith('chrome-extension://');

  async function worker() {
    await link.ready();
    const target = await browser.waitForTarget((each) => each.type() === 'service_worker' && isExtension(each));
    const found = await target.worker();
    if (!found) throw new Error('The extension has no worker.');
    return found;
  }

  return {
    runInBackground: async (expression) => (await worker()).evaluate(expression),
    async stopWorker() {
      await (await worker()).close();
    },
    async openPopup() {
      const background = await worker();
      const before = new Set(browser.targets());
      // For a moment after a tab or a popup has closed, no window is active.
      const open = () => background.evaluate('chrome.action.openPopup().then(() => chrome.action.getPopup({}))');
      const url = await vi.waitFor(open, { timeout: 5000, interval: 200 });
      const target = await browser.waitForTarget((each) => !before.has(each) && each.url() === url);
      const page = await target.asPage();
      return {
        run: (expression) => page.evaluate(expression),
        async press(key, shift) {
          if (shift) await page.keyboard.down('Shift');
          await page.keyboard.press(key as KeyInput);
          if (shift) await page.keyboard.up('Shift');
        },
        screenshot: () => page.screenshot({ captureBeyondViewport: false }),
        async close() {
          if (browser.targets().includes(target)) await page.close();
        },
      };
    },
  };
}
