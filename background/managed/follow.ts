import browser from 'webextension-polyfill';
import { succeed } from '../../core/settings/managed.ts';
import { takingEffect } from '../apply-settings.ts';
import { audited } from '../audit/log.ts';
import { ready } from '../ready.ts';
import { readManagedStorage } from './read.ts';
import { currentManaged, keepManaged } from './store.ts';

async function refresh(): Promise<void> {
  const next = succeed(currentManaged(), await readManagedStorage());
  if (JSON.stringify(next) === JSON.stringify(currentManaged())) return;
  await takingEffect(() => keepManaged(next));
  const details = { set: Object.keys(next.values), locked: next.locked, problems: next.problems.length };
  await audited([], [{ kind: 'settings', summary: 'The organisation’s settings changed.', details }], async () => {});
}

export function followManagedStorage(): void {
  // In turn, so that an older policy never lands after a newer one.
  let latest = ready.then(refresh).catch(console.error);
  browser.storage.managed.onChanged.addListener(() => {
    latest = latest.then(refresh).catch(console.error);
  });
}
