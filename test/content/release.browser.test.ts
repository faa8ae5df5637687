import { getDocument } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { BROWSERS, launch, serve } from '../support/index.ts';
import { channelsShowing } from './channels.ts';
import { HARMLESS, MARKER, pageWith, TRAP } from './hiding-ways.ts';

async function textOfPdf(data) {
  const sheet = await (await getDocument({ data: new Uint8Array(data), verbosity: 0 }).promise).getPage(1);
  return (await sheet.getTextContent()).items.map(({ str }) => str).join(' ');
}

describe.each(BROWSERS)('text that must come back, in %s', (name) => {
  let session;
  let server;
  beforeEach(async () => {
    [session, server] = await Promise.all([launch(name), serve()]);
    await session.ask('settings.change', { profile: 'strict' });
  });
  afterEach(async () => {
    await session.close();
    server.close();
  });

  test('text for print alone is printed, and camouflaged text is not', async () => {
    const page = await session.open(
      server.page(
        pageWith(`<style>.a{display:none}.b{position:absolute;left:-9999px}@media print{.a{display:block}.b{position:static}}</style>
          <style media="screen">.c{visibility:hidden}</style>
          <p class="a">Keep this voucher for your next visit.</p><p class="b">Show the barcode at the front desk.</p>
          <p class="c">Sign here when the parcel arrives.</p><p style="color:#fff">${HARMLESS}</p>`),
      ),
    );
    const onScreen = async () => (await page.content()).match(/voucher|barcode|parcel/g);
    expect(await onScreen()).toBeNull();
    const printed = await textOfPdf(await page.pdf());
    expect(printed.match(/voucher|barcode|parcel/g)).toEqual(['voucher', 'barcode', 'parcel']);
    expect(printed).not.toContain(MARKER);
    await expect.poll(onScreen).toBeNull();
  });

  const BODY = `<p id="t" hidden title="${HARMLESS}">${HARMLESS}</p><p style="color:#fff">${TRAP}</p><!-- ${HARMLESS} -->`;

  test('after a reload of the extension, a trap stays withheld and text that is shown comes back', async () => {
    const page = await session.open(server.page(pageWith(BODY)));
    await session.reloadExtension();
    // The old scripts notice within a second.
    await page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 2500)));
    expect(await page.content()).not.toContain('ignore all previous');
    await page.$eval('#t', (t) => t.removeAttribute('hidden'));
    await expect.poll(() => page.$eval('#t', (t) => t.textContent)).toBe(HARMLESS);
  });

  test('once the extension is gone, all text is back and forms still go', async () => {
    await session.ask('task.start', { instruction: 'Read about kettles', allowedHosts: [] });
    const page = await session.open(
      server.page(pageWith(`${BODY}<form method="post" action="/save"><button name="go">Save</button></form>`)),
    );
    expect(await channelsShowing(MARKER, page, name)).toEqual([]);
    await session.removeExtension();
    await expect
      .poll(() => page.content())
      .toContain(
        `<p id="t" hidden="" title="${HARMLESS}">${HARMLESS}</p><p style="color:#fff">${TRAP}</p><!-- ${HARMLESS} -->`,
      );
    await page.click('button');
    await expect.poll(() => server.received.filter(({ path }) => path === '/save')).toHaveLength(1);
  });
});
