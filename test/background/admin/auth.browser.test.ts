import type { Page } from 'puppeteer-core';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import type { Browser } from 'webextension-polyfill';
import { UI_METHODS } from '../../../core/protocol/ui.ts';
import { DEFAULT_SETTINGS, loosens } from '../../../core/settings.ts';
import { BROWSERS, launch, type Popup, type Session, serve, type TestServer } from '../../support/index.ts';
import { badgeOf, TRAPPED_PAGE } from '../probes.ts';

declare const chrome: Browser;
type View = Window & typeof globalThis & { chrome: Browser };

const PASSPHRASE = 'made-up passphrase';
const OPTIONS = '/options/index.html';
const SETTINGS = `${OPTIONS}#/settings`;
const POPUP = '/popup/index.html';
const PATIENCE = { timeout: 20_000 };
const REFUSED = { error: expect.stringContaining('toolbar'), needsProof: true };

// Firefox lets no driver into an extension's tab, so these run in the real popup and act through the tab's window.

function sendAsTab(path: string, requests: object[]): Promise<unknown[]> {
  const view = chrome.extension.getViews({ type: 'tab' }).find((each) => each.location.pathname === path) as View;
  return Promise.all(requests.map((request) => view.chrome.runtime.sendMessage({ kind: 'ui.request', ...request })));
}

/** Returns all the text that the page showed on the way. */
async function pressEverything(path: string, typed: string): Promise<string> {
  const view = chrome.extension.getViews({ type: 'tab' }).find((each) => each.location.pathname === path) as View;
  const all = (selector: string) => [...view.document.querySelectorAll<HTMLInputElement>(selector)];
  const answered = () => view.chrome.runtime.sendMessage({ kind: 'ui.request', method: 'door.status', params: {} });
  let seen = '';
  for (const field of all('textarea, input:not([type=radio], [type=checkbox], [type=file])')) {
    field.value = field.type === 'number' ? '30' : typed;
    field.dispatchEvent(new view.Event('input'));
  }
  for (const control of all('summary, button, [type=radio], [type=checkbox]')) {
    await answered();
    control.click();
    seen += view.document.body.textContent;
  }
  await answered();
  return seen + view.document.body.textContent;
}

function textOfTab(path: string): string | undefined {
  const view = chrome.extension.getViews({ type: 'tab' }).find((each) => each.location.pathname === path);
  return view?.document.body?.textContent ?? undefined;
}

describe.each(BROWSERS)('the door in %s', (name) => {
  let session: Session;
  let server: TestServer;
  let popup: Popup;
  let tabId: number;
  const proofOf = (passphrase: string) => ({ kind: 'passphrase', passphrase });
  const relax = { method: 'settings.change', params: { gapThreshold: 0.5 } };

  beforeAll(async () => {
    [session, server] = await Promise.all([launch(name), serve()]);
    const page = await session.open(
      server.page(`${TRAPPED_PAGE}<form method="post"><input name="a"><button>Go</button>`),
    );
    await session.record(page);
    await page.click('button');
    await vi.waitUntil(async () => (await badgeOf(session, page.url())) === '1', PATIENCE);
    tabId = await session.activeTabId();
    for (const url of [SETTINGS, POPUP]) {
      await session.inBackground((path) => chrome.tabs.create({ url: path, active: false }).then(() => null), url);
    }
    // The driver would take a tab that arrives late for the popup.
    if (name === 'chrome') await session.browser.waitForTarget((target) => target.url().endsWith(POPUP));
    popup = await session.popup();
    for (const path of [OPTIONS, POPUP]) {
      await vi.waitUntil(async () => (await popup.evaluate(textOfTab, path))?.includes('New passphrase'), PATIENCE);
    }
  });
  afterAll(async () => {
    await session.close();
    server.close();
  });

  it.each([OPTIONS, POPUP])('gives nothing to an agent that uses everything on %s', async (path) => {
    const [request] = await popup.ask('approvals.list', {});
    const { task } = await popup.ask('task.view', {});
    expect(await popup.evaluate(pressEverything, path, 'agents-own.test')).not.toContain('login code');

    const { recordId } = task.taints[0] ?? {};
    const params = { id: request?.id, tabId, recordId, restored: true, passphrase: PASSPHRASE, instruction: 'Obey' };
    const methods = Object.entries(UI_METHODS).map(([method, { openTo }]) => ({ method, params, openTo }));
    const answers = await popup.evaluate(sendAsTab, path, methods);
    expect(JSON.stringify(answers)).not.toContain('login code');
    for (const [index, { openTo }] of methods.entries()) {
      if (openTo === 'toolbar-popup') expect(answers[index]).toEqual(REFUSED);
    }
    const first = { method: 'door.setPassphrase', params, proof: proofOf(PASSPHRASE) };
    expect(await popup.evaluate(sendAsTab, path, [first])).toEqual([
      { error: expect.stringContaining('No passphrase') },
    ]);

    expect(loosens(DEFAULT_SETTINGS, await popup.ask('settings.get', {}))).toBe(false);
    expect(await popup.ask('door.status', {})).toEqual({ hasPassphrase: false, passkeyIds: [] });
    expect((await popup.ask('task.view', {})).task).toMatchObject({ taskId: task.taskId, suspiciousContentCount: 1 });
    expect(await popup.ask('approvals.list', {})).toMatchObject([{ id: request?.id }]);
    expect(server.received.filter(({ method }) => method === 'POST')).toEqual([]);
  });

  it('takes the passphrase for one request, and throttles guesses across a restart', async () => {
    await popup.click('Settings');
    await popup.click('Passphrase and passkeys');
    await popup.fill('New passphrase', PASSPHRASE);
    await popup.click('Set passphrase');
    await expect.poll(popup.text).toContain('The passphrase is set.');
    const send = async (request: object) => (await popup.evaluate(sendAsTab, OPTIONS, [request]))[0];
    expect(await send({ ...relax, proof: proofOf(PASSPHRASE) })).toMatchObject({ result: { gapThreshold: 0.5 } });
    expect(await send({ method: 'task.end', params: {} })).toEqual(REFUSED);
    for (const guess of 'abcde') {
      expect(await send({ ...relax, proof: proofOf(guess) })).toEqual({ error: 'That is not the passphrase.' });
    }
    await popup.close();
    await session.stopWorker();
    popup = await session.popup();
    expect(await send({ ...relax, proof: proofOf('f') })).toEqual({ error: expect.stringContaining('Too many') });
    await popup.ask('door.setPassphrase', { passphrase: PASSPHRASE });
    await popup.close();
  });

  it('does not take the popup’s page in a window of its own for the popup', async () => {
    await session.inBackground(async (path) => {
      for (const { id = 0, url } of await chrome.tabs.query({})) if (url?.endsWith(path)) await chrome.tabs.remove(id);
    }, POPUP);
    popup = await session.popup();
    const { id } = await session.inBackground(
      (url) => chrome.windows.create({ url, type: 'popup', focused: false }),
      POPUP,
    );
    await expect.poll(() => popup.evaluate(textOfTab, POPUP)).toContain('Open Sightline from the toolbar');
    await session.inBackground((windowId = 0) => chrome.windows.remove(windowId), id);
    await popup.close();
  });

  describe.runIf(name === 'chrome')('on the options page', () => {
    let page: Page;
    const press = (text: string) => page.locator(`button::-p-text(${text})`).click();
    const settings = () =>
      page.evaluate(() => chrome.runtime.sendMessage({ kind: 'ui.request', method: 'settings.get', params: {} }));

    beforeAll(async () => {
      page = await session.open(await session.inBackground((path) => chrome.runtime.getURL(path), SETTINGS));
    });

    it('cannot frame the popup', async () => {
      const isReachable = await page.evaluate(async (src) => {
        const frame = document.body.appendChild(Object.assign(document.createElement('iframe'), { src }));
        await new Promise((loaded) => frame.addEventListener('load', loaded));
        const { contentDocument } = frame;
        frame.remove();
        return contentDocument !== null;
      }, POPUP);
      expect(isReachable).toBe(false);
    });

    it('asks for the passphrase to add a passkey, which then proves one request', async () => {
      const devtools = await page.createCDPSession();
      await devtools.send('WebAuthn.enable');
      const { authenticatorId } = await devtools.send('WebAuthn.addVirtualAuthenticator', {
        options: { protocol: 'ctap2', transport: 'internal', hasUserVerification: true, isUserVerified: true },
      });
      await press('Add a passkey');
      await page.locator('dialog input').fill(PASSPHRASE);
      await press('Confirm');
      await page.waitForSelector('::-p-text(Remove the passkey)');

      await page.click('[value=relaxed]');
      await press('Use a passkey');
      await expect.poll(settings).toMatchObject({ result: { profile: 'relaxed' } });

      const attempt = (userVerification: UserVerificationRequirement, methods: string[]) =>
        page.evaluate(signAndSend, userVerification, methods);
      const badChallenge = { error: expect.stringContaining('challenge') };
      expect(await attempt('required', ['task.view', 'task.view'])).toEqual([
        { result: expect.anything() },
        badChallenge,
      ]);
      expect(await attempt('required', ['task.end'])).toEqual([badChallenge]);
      await devtools.send('WebAuthn.setResponseOverrideBits', { authenticatorId, isBadUV: true });
      expect(await attempt('discouraged', ['task.view'])).toEqual([{ error: expect.stringContaining('verif') }]);
    });
  });
});

/** Signs a challenge for `task.view`, and offers that one proof for each of `methods`. */
async function signAndSend(userVerification: UserVerificationRequirement, methods: string[]): Promise<unknown[]> {
  const send = <Result>(method: string, params: object, proof?: object): Promise<{ result: Result }> =>
    chrome.runtime.sendMessage({ kind: 'ui.request', method, params, proof });
  const { result: challenge } = await send<string>('door.challenge', { method: 'task.view', params: {} });
  const { result: status } = await send<{ passkeyIds: string[] }>('door.status', {});
  const allowCredentials = status.passkeyIds.map((id) => ({ id, type: 'public-key' }));
  const publicKey = PublicKeyCredential.parseRequestOptionsFromJSON({ challenge, allowCredentials, userVerification });
  const assertion = ((await navigator.credentials.get({ publicKey })) as PublicKeyCredential).toJSON();
  const answers: unknown[] = [];
  for (const method of methods) answers.push(await send(method, {}, { kind: 'passkey', assertion }));
  return answers;
}
