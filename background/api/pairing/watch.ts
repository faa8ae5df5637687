import browser from 'webextension-polyfill';
import type { Pairing } from '../../../core/protocol/pairing.ts';
import { whenReady } from '../../platform/state.ts';
import { database } from '../../storage/database.ts';
import { attach } from './attached.ts';
import { dial } from './dial.ts';

const ALARM = 'pairing';
const LOOK_EVERY_MS = 2000;

let pairings: Pairing[] = [];
let timer: ReturnType<typeof setInterval> | undefined;
const dialling = new Set<string>();

/** Must run in the background's first turn. */
export function startPairing(): void {
  // It has only to wake a stopped background.
  browser.alarms.onAlarm.addListener(() => {});
  whenReady(watchForGateways);
}

/** An extension cannot listen, so it looks for the gateways that it is paired with. With none, it does nothing. */
export async function watchForGateways(): Promise<void> {
  pairings = await database.pairings.toArray();
  clearInterval(timer);
  if (pairings.length === 0) return void (await browser.alarms.clear(ALARM));
  timer = setInterval(lookForAll, LOOK_EVERY_MS);
  lookForAll();
  await browser.alarms.create(ALARM, { periodInMinutes: 0.5 });
}

function lookForAll(): void {
  for (const pairing of pairings) {
    if (dialling.has(pairing.id)) continue;
    dialling.add(pairing.id);
    lookFor(pairing)
      .catch(console.error)
      .finally(() => dialling.delete(pairing.id));
  }
}

async function lookFor(pairing: Pairing): Promise<void> {
  const gateway = await dial(pairing, false);
  if (!gateway) return;
  // It may have been forgotten meanwhile.
  if (pairings.some(({ id }) => id === pairing.id)) await attach(pairing.id, gateway);
  else gateway.socket.close();
}
