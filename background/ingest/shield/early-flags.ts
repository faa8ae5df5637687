import browser, { type Scripting } from 'webextension-polyfill';
import type { EARLY_FLAGS } from '../../../core/model/shield.ts';
import { createMutex } from '../../../core/util/mutex.ts';
import { stateFailure } from '../../platform/state.ts';
import { currentSettings, settingsOf } from '../../storage/workspaces.ts';
import { orderFor, tasksWithTabs } from './order.ts';

type Flag = keyof typeof EARLY_FLAGS;
type Script = Scripting.RegisteredContentScript;

const ID_PREFIX = 'flag-';
const FILES: Record<Flag, string> = {
  relaxed: 'flags/relaxed.js',
  strict: 'flags/strict.js',
  noDetector: 'flags/no-detector.js',
};

const inTurn = createMutex();

/** Makes the registered scripts match the settings. Calls take turns, since an id can be registered only once. */
export const reconcileEarlyFlags = (): Promise<void> => inTurn(reconcile);

async function reconcile(): Promise<void> {
  // The scripts that are registered say more than settings that could not be read.
  if (stateFailure()) return;
  const wanted = wantedScripts();
  const present = (await browser.scripting.getRegisteredContentScripts()).filter(({ id }) => id.startsWith(ID_PREFIX));
  const missing = wanted.filter((script) => !present.some(({ id }) => id === script.id));
  const stale = present.map(({ id }) => id).filter((id) => !wanted.some((script) => script.id === id));
  // An empty list of ids would unregister every script.
  if (stale.length > 0) await browser.scripting.unregisterContentScripts({ ids: stale });
  if (missing.length > 0) await browser.scripting.registerContentScripts(missing);
}

function wantedScripts(): Script[] {
  const { profile, detector } = orderFor();
  const isPausedForAll = (site: string): boolean =>
    tasksWithTabs().every((task) => settingsOf(task).pausedSites.includes(site));
  return [
    ...(profile === 'standard' ? [] : [everywhere(profile)]),
    ...(detector ? [] : [everywhere('noDetector')]),
    ...currentSettings().pausedSites.filter(isPausedForAll).map(onPausedSite),
  ];
}

function everywhere(flag: Flag): Script {
  return { ...script(flag, flag, '<all_urls>'), allFrames: true, matchOriginAsFallback: true };
}

/**
 * Top frames only: a pattern sees a frame's own address, and a paused site inside another page is not paused.
 * The frames of a paused page start guarded, and relax with their first receipt.
 */
function onPausedSite(site: string): Script {
  return { ...script(`paused-${site}`, 'relaxed', `*://${site}/*`), allFrames: false };
}

function script(name: string, flag: Flag, pattern: string): Script {
  return {
    id: ID_PREFIX + name,
    js: [FILES[flag]],
    matches: [pattern],
    runAt: 'document_start',
    persistAcrossSessions: true,
  };
}
