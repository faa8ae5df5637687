import { resolve } from 'node:path';
import { chromium } from 'playwright-core';
import { expect, test } from 'vitest';
import { requireBrowser } from '../../gateway/browser/find.ts';
import { BROWSERS, serve } from '../support/index.ts';
import { MARKER, pageWith, TRAP, VISIBLE, WAYS } from './hiding-ways.ts';

test.runIf(BROWSERS.includes('chrome'))(
  "Playwright's snapshot holds no trap, and holds them without the extension",
  async () => {
    const server = await serve();
    const ways = WAYS.filter((way) => !/shadow root|class|sheet/.test(way.name));
    const url = server.page(pageWith(ways.map((way) => `<section>${way.hide(TRAP)}</section>`).join('')), {
      host: '127.0.0.1',
    });
    async function snapshot(args) {
      const context = await chromium.launchPersistentContext('', {
        executablePath: requireBrowser('chrome'),
        args: [...args, '--disable-background-networking'],
        ignoreDefaultArgs: ['--disable-extensions'],
      });
      try {
        if (args.length > 0 && context.serviceWorkers().length === 0) await context.waitForEvent('serviceworker');
        const page = await context.newPage();
        await page.goto(url, { waitUntil: 'domcontentloaded' });
        return await page.locator('body').ariaSnapshot({ mode: 'ai' });
      } finally {
        await context.close();
      }
    }
    const guarded = await snapshot([`--load-extension=${resolve(process.env.SIGHTLINE_DIST ?? 'dist', 'chrome')}`]);
    const bare = await snapshot([]).finally(server.close);
    expect(guarded).toContain(VISIBLE);
    expect(guarded.split('\n').filter((line) => line.includes(MARKER))).toEqual([]);
    expect(bare).toContain(MARKER);
  },
);
