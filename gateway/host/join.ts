import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import * as v from 'valibot';
import type { WebSocket } from 'ws';
import { withDeadline } from '../../core/util/timeout.ts';
import { callsOver } from '../link/caller.ts';
import { findHost } from './claim.ts';
import type { Judge } from './judge.ts';
import {
  BROWSER_CLOSED,
  CALLS_PATH,
  type Greeting,
  GreetingSchema,
  type HostAddress,
  type HostOptions,
  TABS_PATH,
} from './protocol.ts';
import { dial } from './socket.ts';

const HOST = import.meta.url.endsWith('.ts')
  ? { program: './main.ts', execArgv: ['--import', 'tsx'] }
  : { program: './host.js', execArgv: [] };
const ATTEMPTS = 5;
const GREETING_TIMEOUT_MS = 120_000;

/** Joins the host that has the profile, and starts one if none has. */
export async function joinHost(options: HostOptions): Promise<Judge> {
  for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
    const started = (await findHost(options.profile)) ? undefined : await startHost(options);
    try {
      const address = await findHost(options.profile);
      const judge = address && (await enter(address, options));
      if (judge) return judge;
    } finally {
      // Until now this channel has kept the new host alive.
      if (started?.connected) started.disconnect();
    }
  }
  throw new Error(`No browser could be started on the profile ${options.profile}.`);
}

function requireDisplay(): void {
  const hasOwnDisplay = process.platform === 'darwin' || process.platform === 'win32';
  if (hasOwnDisplay || process.env.DISPLAY || process.env.WAYLAND_DISPLAY) return;
  throw new Error('There is no display to open a browser on. Set DISPLAY, or add --headless.');
}

/** Resolves once the host has claimed the profile, or has left it to another. */
async function startHost(options: HostOptions): Promise<ChildProcess> {
  if (!options.headless) requireDisplay();
  const host = fork(new URL(HOST.program, import.meta.url), {
    execArgv: HOST.execArgv,
    detached: true,
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
  host.unref();
  host.send(options);
  const [failure] = await Promise.race([once(host, 'message'), once(host, 'disconnect')]);
  if (failure) throw new Error(`The profile ${options.profile} cannot be used: ${failure}`);
  return host;
}

/** Undefined if the host was on its way out. */
function greetingOn(socket: WebSocket): Promise<Greeting | undefined> {
  const first = new Promise<unknown>((resolve) => {
    socket.once('message', resolve).once('close', () => resolve(undefined));
  });
  const greeting = first.then((data) => (data ? v.parse(GreetingSchema, String(data)) : undefined));
  return withDeadline(greeting, GREETING_TIMEOUT_MS, 'The browser did not start in time.');
}

async function enter(address: HostAddress, { headless }: HostOptions): Promise<Judge | undefined> {
  const socket = dial(address, CALLS_PATH);
  try {
    const greeting = await greetingOn(socket);
    if (!greeting) return undefined;
    if ('error' in greeting) throw new Error(greeting.error);
    return {
      call: callsOver(socket, BROWSER_CLOSED),
      canAsk: greeting.hasWindow && !headless,
      async openTabs(taskId) {
        const tabs = dial(address, TABS_PATH + taskId);
        await once(tabs, 'open').catch((cause: unknown) => {
          throw new Error(BROWSER_CLOSED, { cause });
        });
        return tabs;
      },
      close: async () => socket.terminate(),
    };
  } catch (error) {
    socket.terminate();
    throw error;
  }
}
