import type { GoToOptions, Page } from 'puppeteer-core';
import type { UiMethod, UiParams, UiResult } from '../../core/protocol/ui.ts';
import type { BrowserName } from '../../gateway/browser/find.ts';
import { type LaunchOptions, launchBrowser } from '../../gateway/browser/launch.ts';
import { chromeDriver } from './chrome-driver.ts';
import { evaluateWith } from './extension-driver.ts';
import { firefoxDriver, SYSTEM_ACCESS_FLAG } from './firefox-driver.ts';
import { drivePopup } from './popup.ts';

export type Session = Awaited<ReturnType<typeof launch>>;

const TEST_HOSTS_FLAG =
  '--host-resolver-rules=MAP *.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost';

const FIREFOX_PREFS = {
  'network.dns.forceResolve': '127.0.0.1',
  'network.proxy.type': 0,
  // Spare processes and the browser's own chores only cost time here.
  'dom.ipc.processPrelaunch.enabled': false,
  'places.history.enabled': false,
  'browser.translations.enable': false,
  'reader.parse-on-load.enabled': false,
};

/** The product's own launcher, with every `*.test` host pointed at this machine. */
export async function launch(name: BrowserName, options: LaunchOptions = {}) {
  const flags = name === 'chrome' ? [TEST_HOSTS_FLAG, '--no-proxy-server', '--disable-gpu'] : [SYSTEM_ACCESS_FLAG];
  const launched = await launchBrowser(name, {
    ...options,
    args: [...flags, ...(options.args ?? [])],
    firefoxPrefs: { ...FIREFOX_PREFS, ...options.firefoxPrefs },
  });
  const { browser, link } = launched;
  const driver = (name === 'chrome' ? chromeDriver : firefoxDriver)(browser, link);

  return {
    ...launched,
    /** Opens `url` in a new tab, which becomes the active one. */
    async open(url: string, gotoOptions?: GoToOptions): Promise<Page> {
      const page = await browser.newPage();
      await page.goto(url, gotoOptions);
      return page;
    },
    /** Firefox's `page.url()` can miss a route change, so the page is asked. */
    record: async (page: Page) => link.call('page.record', { url: await page.evaluate(() => location.href) }),
    /** Opens the real toolbar popup for the active tab. */
    popup: async () => drivePopup(await driver.openPopup()),
    /** Opens one of the extension's pages in a tab. `openOptions` builds on it. */
    openTab: driver.openTab,
    /** Sends one request from the real toolbar popup, which it opens and closes. */
    async ask<M extends UiMethod>(method: M, params: UiParams<M>): Promise<UiResult<M>> {
      const popup = await drivePopup(await driver.openPopup());
      try {
        return await popup.ask(method, params);
      } finally {
        await popup.close();
      }
    },
    /** The id of the active tab, for requests that name one. */
    activeTabId: async () =>
      Number(await driver.runInBackground('chrome.tabs.query({ active: true }).then(([tab]) => tab.id)')),
    /** Runs a function in the extension's background, where `chrome.*` returns promises in both browsers. */
    inBackground: evaluateWith(driver.runInBackground),
    /** Installs the extension over itself, as an update does. */
    async reloadExtension(): Promise<void> {
      await link.ready();
      await Promise.all([link.dropped(), browser.installExtension(launched.extensionFolder ?? '')]);
      await link.ready();
    },
    async removeExtension(): Promise<void> {
      await browser.uninstallExtension(String(await driver.runInBackground('chrome.runtime.id')));
    },
    /** Stops the background as the browser does when it is idle. The next event or call restarts it. */
    async stopWorker(): Promise<void> {
      await link.ready();
      await Promise.all([link.dropped(), driver.stopWorker()]);
    },
  };
}
