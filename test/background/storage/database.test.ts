import 'fake-indexeddb/auto';
import { expect, it, vi } from 'vitest';
import { changeSettings, currentSettings } from '../../../background/storage/workspaces.ts';

vi.mock('webextension-polyfill', () => import('../../support/fake-browser.ts'));

it('lets anyone tighten a setting, and only the operator relax it', async () => {
  await changeSettings({ gapThreshold: 0.02 }, false);
  await expect(changeSettings({ gapThreshold: 0.03 }, false)).rejects.toThrow('toolbar popup');
  await changeSettings({ gapThreshold: undefined }, false);
  expect(currentSettings().gapThreshold).toBe(0.02);
  await changeSettings({ gapThreshold: 0.03 }, true);
  expect(currentSettings().gapThreshold).toBe(0.03);
});
