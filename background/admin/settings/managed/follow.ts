import browser from 'webextension-polyfill';
import { succeed } from '../../../../core/settings/managed.ts';
import { createMutex } from '../../../../core/util/mutex.ts';
import { whenReady } from '../../../platform/state.ts';
import { logEvent } from '../../../storage/audit-log.ts';
import { currentManaged, keepManaged } from '../../../storage/managed.ts';
import { takingEffect } from '../apply.ts';
import { readManagedStorage } from './read.ts';

async function refresh(): Promise<void> {
  const next = succeed(currentManaged(), await readManagedStorage());
  if (JSON.stringify(next) === JSON.stringify(currentManaged())) return;
  await takingEffect(() => keepManaged(next));
  const details = { set: Object.keys(next.values), locked: next.locked, problems: next.problems.length };
  await logEvent({ kind: 'settings', summary: 'The organisation’s settings changed.', details });
}

export function followManagedStorage(): void {
  // In turn, so that an older policy never lands after a newer one.
  const inTurn = createMutex();
  const refreshSoon = (): void => whenReady(() => inTurn(refresh));
  browser.storage.managed.onChanged.addListener(refreshSoon);
  refreshSoon();
}
