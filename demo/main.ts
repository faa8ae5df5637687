// npm start -- [--browser chrome|firefox] [--headless]

import { messageOf } from '../core/util/errors.ts';
import type { BrowserName } from '../gateway/browser/find.ts';
import { launchBrowser } from '../gateway/browser/launch.ts';
import { browserOption, EXIT, parseCommandLine } from '../gateway/commands/command.ts';
import { scan } from '../gateway/commands/scan.ts';
import { type DemoSite, serveDemo } from './serve.ts';

function hasDisplay(): boolean {
  const { DISPLAY, WAYLAND_DISPLAY, SSH_CONNECTION, CI } = process.env;
  if (CI) return false;
  return process.platform === 'linux' ? Boolean(DISPLAY || WAYLAND_DISPLAY) : !SSH_CONNECTION;
}

/** Resolves when the person closes the browser, or with false if no window could be opened. */
async function showInWindow(name: BrowserName, site: DemoSite): Promise<boolean> {
  const launched = await launchBrowser(name, { headless: false }).catch((error: unknown) => {
    console.error(`No window could be opened. ${messageOf(error)}`);
  });
  if (!launched) return false;
  const { browser, close } = launched;
  try {
    const closed = new Promise((resolve) => browser.once('disconnected', resolve));
    const page = (await browser.pages())[0] ?? (await browser.newPage());
    await page.goto(site.home);
    console.log(`The demo is open at ${site.home}. Close the browser, or press Ctrl-C, to stop.`);
    await closed;
    return true;
  } finally {
    await close();
  }
}

async function scanHeadless(name: BrowserName, site: DemoSite): Promise<number> {
  console.log(`Scanning the demo pages in headless ${name}.\n`);
  const code = await scan.run(['--browser', name, ...site.pages]);
  console.log('\nTo scan a page of your own: node dist/cli.js scan <url|file>');
  // Finding the demo's traps is success.
  return code === EXIT.trap ? EXIT.clean : code;
}

async function main(args: string[]): Promise<number> {
  const { values } = parseCommandLine(args, { browser: { type: 'string' }, headless: { type: 'boolean' } });
  const name = browserOption(values.browser);
  const site = await serveDemo();
  try {
    const shown = !values.headless && hasDisplay() && (await showInWindow(name, site));
    return shown ? EXIT.clean : await scanHeadless(name, site);
  } finally {
    site.close();
  }
}

process.exitCode = await main(process.argv.slice(2)).catch((error: unknown) => {
  console.error(messageOf(error));
  return EXIT.error;
});
