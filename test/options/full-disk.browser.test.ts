import { expect, it } from 'vitest';
import { TRAP } from '../core/assessment/passages.ts';
import { BROWSERS, serve } from '../support/index.ts';
import { launchWithQuota } from '../support/quota.ts';

// It waits about half a minute for Chromium to notice the quota, so it runs only when asked for.
const isWanted = process.env.SIGHTLINE_SLOW === '1' && BROWSERS.includes('chrome');

it.runIf(isWanted)('warns of a real full quota, and keeps the gate closed', async () => {
  const [session, server] = await Promise.all([launchWithQuota('chrome'), serve()]);
  try {
    const page = await session.open(server.page('<p>Hello</p>'));
    const origin = await session.inBackground(() => location.origin);
    const protocol = await page.createCDPSession();
    await protocol.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 1 });
    // Chromium remembers for a while how much room there was.
    const filler = () => session.link.call('run.open', { canAsk: false, services: [], instruction: 'Fill the disk' });
    await expect.poll(() => filler().catch(String), { timeout: 40_000, interval: 1000 }).toContain('storage is full');
    await page.goto(
      server.page(
        `<p style="opacity:0">${TRAP}</p><form method="post" action="${server.url('/take', 'other.test')}"><button>Send</button></form>`,
      ),
    );
    await expect.poll(() => session.inBackground(() => chrome.action.getBadgeText({}))).toBe('FULL');
    await page.click('button');
    await session.stopWorker();
    const popup = await session.popup();
    await expect.poll(popup.text).toContain('Storage is full');
    expect((await popup.ask('task.view', {})).task.taints).toHaveLength(1);
    expect(server.received.filter(({ path }) => path === '/take')).toEqual([]);
    await protocol.send('Storage.overrideQuotaForOrigin', { origin });
    await popup.click('Delete the records of harmless pages');
    await expect.poll(popup.text).not.toContain('Storage is full');
  } finally {
    await session.close();
    server.close();
  }
});
