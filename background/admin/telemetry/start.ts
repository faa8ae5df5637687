import browser from 'webextension-polyfill';
import { onAlarm } from '../../platform/alarms.ts';
import { whenReady } from '../../platform/state.ts';
import { onAudited } from '../../storage/audit-log.ts';
import { currentSettings } from '../../storage/workspaces.ts';
import { sendWaiting } from './send.ts';

const ALARM = 'telemetry';
const GATHER_MS = 1000;

let isDue = false;

export function startTelemetry(): void {
  onAlarm(ALARM, send);
  onAudited(sendSoon);
  whenReady(sendSoon);
}

function sendSoon(): void {
  if (isDue) return;
  isDue = true;
  setTimeout(() => whenReady(send), GATHER_MS);
}

async function send(): Promise<void> {
  isDue = false;
  if (!currentSettings().otlpEndpoint) return;
  // Set first, in case the worker is stopped in the middle.
  await browser.alarms.create(ALARM, { delayInMinutes: 1 });
  const when = await sendWaiting();
  await (when ? browser.alarms.create(ALARM, { when }) : browser.alarms.clear(ALARM));
}
