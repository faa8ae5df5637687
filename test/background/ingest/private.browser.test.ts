import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import type { Browser } from 'webextension-polyfill';
import { BROWSERS, launch, type Session, serve } from '../../support/index.ts';
import { badgeOf, storedRecords, TRAPPED_PAGE } from '../probes.ts';

declare const chrome: Browser;

interface Connection {
  send(method: string, params: object): Promise<unknown>;
}

/** Puppeteer's own install has no switch for private windows, though both protocols do. */
async function reinstallForPrivateWindows({ name, browser, link }: Session, path: string): Promise<void> {
  const { _connection, connection } = browser as unknown as Record<'_connection' | 'connection', Connection>;
  const install = () =>
    name === 'chrome'
      ? _connection.send('Extensions.loadUnpacked', { path, enableInIncognito: true })
      : connection.send('webExtension.install', {
          extensionData: { type: 'path', path },
          'moz:allowPrivateBrowsing': true,
        });
  await Promise.all([link.dropped(), install()]);
  await link.ready();
}

it.each(BROWSERS)('%s checks a private window, and keeps no record of it', async (name) => {
  const profile = mkdtempSync(join(tmpdir(), 'sightline-profile-'));
  const [session, server] = await Promise.all([launch(name, { profile }), serve()]);
  onTestFinished(async () => {
    await session.close();
    server.close();
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  });
  await reinstallForPrivateWindows(session, join(profile, 'sightline-extension'));
  const url = server.page(TRAPPED_PAGE, { host: 'private.test' });
  // The task's hashes stay in memory until it ends, or closing a window would shed them.
  const memory = async () => {
    const held = Object.entries(await session.inBackground(() => chrome.storage.session.get(null)));
    return JSON.stringify(held.filter(([key]) => !key.startsWith('provenance:')));
  };

  const windowId = await session.inBackground(
    async (address) => (await chrome.windows.create({ url: address, incognito: true })).id ?? -1,
    url,
  );
  await expect.poll(() => badgeOf(session, url)).toBe('!');
  await expect.poll(memory).toContain('private.test');
  await session.inBackground((id) => chrome.windows.remove(id), windowId);

  await expect.poll(memory).not.toContain('private.test');
  expect(JSON.stringify(await storedRecords(session))).not.toContain('private.test');
});
