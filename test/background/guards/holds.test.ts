import { expect, it, vi } from 'vitest';
import browser from 'webextension-polyfill';
import { startWorker } from '../../support/worker.ts';

vi.mock('webextension-polyfill', () => import('../../support/fake-browser.ts'));

const PLACE = { tabId: 1, frameId: 0, from: 'https://shop.test', isPrivate: false };
const FORM = {
  via: 'form',
  method: 'POST',
  url: 'https://shop.test/sign-in?code=made-up-4711',
  actor: 'agent',
  entries: [['password', 'made-up-hunter']],
};
const WAITING = { decision: 'wait', requestId: 'r', reasons: ['Held.'] };

const session = async () => JSON.stringify(await browser.storage.session.get(null));
const start = () =>
  startWorker(async () => ({
    ...(await import('../../../background/guards/network/holds.ts')),
    ...(await import('../../../background/platform/state.ts')),
  }));

it.each([
  ['it is denied', (worker, id) => worker.changeHold(id, { state: 'denied' })],
  ['everything is erased', (worker) => worker.resetState()],
])('keeps a held form across a restart, and forgets its values once %s', async (_when, settle) => {
  const id = await (await start()).keepHold(FORM, PLACE, WAITING);
  const worker = await start();
  expect(await worker.viewOfHold(id)).toMatchObject({ state: 'waiting' });
  expect(await session()).toContain('made-up-hunter');
  await settle(worker, id);
  expect(await session()).not.toContain('made-up');
});
