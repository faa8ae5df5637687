import type { Browser, KeyInput, Page, Target } from 'puppeteer-core';
import type { Link } from '../../gateway/link/link.ts';
import type { ExtensionDriver, PopupWindow } from './extension-driver.ts';
import * as wait from './wait.ts';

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
      const url = await wait.waitFor(open, { timeout: 5000, interval: 200 });
      const target = await browser.waitForTarget((each) => !before.has(each) && each.url() === url);
      return windowOf(await target.asPage(), () => browser.targets().includes(target));
    },
    async openTab(path) {
      const url = new URL(path, (await worker()).url()).href;
      const page = await browser.newPage();
      await page.goto(url);
      return {
        ...windowOf(page, () => !page.isClosed()),
        setTheme: (value) => page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value }]),
        resize: (width, height) => page.setViewport({ width, height }),
      };
    },
  };
}

function windowOf(page: Page, isOpen: () => boolean): PopupWindow {
  return {
    // A popup that closes meanwhile never answers.
    run: (expression) =>
      new Promise((resolve, reject) => {
        const watch = setInterval(() => isOpen() || fail(new Error('The window has closed.')), 100);
        function fail(error: unknown): void {
          clearInterval(watch);
          reject(error);
        }
        page
          .evaluate(expression)
          .then(resolve, fail)
          .finally(() => clearInterval(watch));
      }),
    async press(key, shift) {
      if (shift) await page.keyboard.down('Shift');
      await page.keyboard.press(key as KeyInput);
      if (shift) await page.keyboard.up('Shift');
    },
    screenshot: () => page.screenshot({ captureBeyondViewport: false }),
    async close() {
      if (isOpen()) await page.close();
    },
  };
}
