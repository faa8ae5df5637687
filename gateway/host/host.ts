import { setTimeout as sleep } from 'node:timers/promises';
import type { WebSocket } from 'ws';
import { messageOf } from '../../core/util/errors.ts';
import { type LaunchedBrowser, launchBrowser } from '../browser/launch.ts';
import { claimProfile } from './claim.ts';
import { CALLS_PATH, type Greeting, type HostOptions, TABS_PATH } from './protocol.ts';
import { Runs } from './runs.ts';
import { listenPrivately } from './socket.ts';

const HEADLESS_WINDOW = '--window-size=1280,800';
const IN_USE = /already running|Target closed/;
const LAUNCH_ATTEMPTS = 6;
const RETRY_MS = 500;

export interface Starter {
  left: Promise<unknown>;
  tellClaimed(): Promise<unknown>;
}

/** The browser of a host that was killed needs a moment to let go of the profile. */
async function launch({ profile, headless, args }: HostOptions): Promise<LaunchedBrowser> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await launchBrowser('chrome', { profile, headless, args: headless ? [HEADLESS_WINDOW, ...args] : args });
    } catch (error) {
      if (!IN_USE.test(messageOf(error))) throw error;
      if (attempt === LAUNCH_ATTEMPTS) {
        const hint = headless ? '' : ' If there is no display, add --headless.';
        throw new Error(`The browser ended as it started. Close any other browser that uses ${profile}.${hint}`);
      }
      await sleep(RETRY_MS);
    }
  }
}

/** Owns a profile's browser. Resolves when the last gateway has left or the browser has closed. */
export async function runHost(options: HostOptions, starter: Starter): Promise<void> {
  let members = 0;
  let isEnding = false;
  let end = (): void => {};
  const ended = new Promise<void>((resolve) => {
    end = () => {
      isEnding = true;
      resolve();
    };
  });
  function keepUntil(left: Promise<unknown>): void {
    members++;
    void left.finally(() => --members === 0 && end());
  }

  let announce = (_started: Runs | Error): void => {};
  const started = new Promise<Runs | Error>((resolve) => {
    announce = resolve;
  });
  let runs: Runs | undefined;

  async function serve(socket: WebSocket): Promise<void> {
    const closed = new Promise((resolve) => socket.once('close', resolve));
    const outcome = await Promise.race([started, closed.then(() => undefined)]);
    if (!outcome) return;
    const greeting: Greeting = outcome instanceof Error ? { error: outcome.message } : { hasWindow: !options.headless };
    socket.send(JSON.stringify(greeting));
    await (outcome instanceof Error ? closed : outcome.serveCalls(socket, closed));
  }

  const address = await listenPrivately((socket, path) => {
    // A latecomer is left waiting. It starts a new host once this one, and so the browser, has gone.
    if (isEnding) return;
    if (path === CALLS_PATH) keepUntil(serve(socket));
    else if (runs && path.startsWith(TABS_PATH)) runs.serveTabs(socket, path.slice(TABS_PATH.length));
    else socket.terminate();
  });
  if (!(await claimProfile(options.profile, address))) return;
  keepUntil(starter.left);
  await starter.tellClaimed();

  let launched: LaunchedBrowser | undefined;
  try {
    launched = await launch(options);
    launched.browser.once('disconnected', end);
    runs = new Runs(launched);
    announce(runs);
  } catch (error) {
    announce(new Error(messageOf(error)));
  }
  await ended;
  await launched?.close();
}
