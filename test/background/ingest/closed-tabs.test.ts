import 'fake-indexeddb/auto';
import { afterEach, expect, it, vi } from 'vitest';
import { followNavigation } from '../../../background/ingest/pages/navigation.ts';
import { tabById, tabs } from '../../../background/ingest/tabs/tab.ts';
import { loadState } from '../../../background/platform/state.ts';

const closing = vi.hoisted(() => ({ announce: (_tabId: number): void => {} }));

vi.mock('webextension-polyfill', async () => {
  const { default: fake } = await import('../../support/fake-browser.ts');
  const silent = { addListener() {} };
  const onRemoved = { addListener: (announce: (tabId: number) => void) => Object.assign(closing, { announce }) };
  return {
    default: {
      ...fake,
      storage: { ...fake.storage, managed: { get: async () => ({}) } },
      tabs: { ...fake.tabs, onRemoved, onReplaced: silent },
      webNavigation: {
        onCommitted: silent,
        onCompleted: silent,
        onErrorOccurred: silent,
        onHistoryStateUpdated: silent,
      },
    },
  };
});

afterEach(() => vi.useRealTimers());

it('forgets a closed tab that a late message brought back, and no other', async () => {
  await loadState();
  vi.useFakeTimers({ toFake: ['setTimeout'] });
  followNavigation();
  const [closed, open] = [tabById(1), tabById(2)];
  closing.announce(closed.id);
  await vi.advanceTimersByTimeAsync(0);
  expect([...tabs.keys()]).toEqual([open.id]);
  tabById(closed.id);
  await vi.runOnlyPendingTimersAsync();
  expect([...tabs.keys()]).toEqual([open.id]);
});
