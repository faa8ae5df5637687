/** The one registry of what must outlive the worker. Each module registers its own part as it is imported. */

import browser from 'webextension-polyfill';
import { messageOf } from '../../core/util/errors.ts';

const RETRY_MS = 5000;

export interface StatePart {
  /** In a sentence: "its settings could not be read". */
  name: string;
  /** Replaces what is in memory. `session` is all of session storage. */
  load(session: Record<string, unknown>): unknown;
  /** Forgets what is in memory and in session storage, after the database has been replaced. */
  erase?(): unknown;
  after?: StatePart[];
  /** Set if being without it lets nothing through. */
  isOptional?: boolean;
}

const parts: StatePart[] = [];
const failures = new Map<StatePart, string>();
const recoveryListeners: (() => void)[] = [];
let markReady: () => void;

/** Every event waits on this one promise, which keeps them in order. It resolves even if a part has failed. */
export const ready = new Promise<void>((resolve) => {
  markReady = resolve;
});

export function whenReady(work: () => unknown): void {
  ready.then(work).catch(console.error);
}

export function registerState(part: StatePart): StatePart {
  parts.push(part);
  return part;
}

/** Why nothing can be decided now, if that is so. Every action is then denied, and no rule or flag is taken away. */
export const stateFailure = (): string | undefined => [...failures].find(([part]) => !part.isOptional)?.[1];

export function onStateRecovered(listener: () => void): void {
  recoveryListeners.push(listener);
}

/** Never rejects. A part that fails is tried again until it loads. */
export async function loadState(wanted: StatePart[] = parts): Promise<void> {
  const session = browser.storage.session.get(null);
  const loading = new Map<StatePart, Promise<void>>();
  async function load(part: StatePart): Promise<void> {
    try {
      await Promise.all((part.after ?? []).map((earlier) => loading.get(earlier)));
      if (part.after?.some((earlier) => failures.has(earlier))) throw new Error('it rests on what failed');
      await part.load(await session);
      failures.delete(part);
    } catch (error) {
      console.error(error);
      failures.set(part, `its ${part.name} could not be read (${messageOf(error)}).`);
    }
  }
  for (const part of wanted) loading.set(part, load(part));
  await Promise.all(loading.values());
  markReady();
  if (failures.size > 0) setTimeout(retry, RETRY_MS);
}

async function retry(): Promise<void> {
  if (failures.size === 0) return;
  await loadState(parts.filter((part) => failures.has(part)));
  if (failures.size === 0) for (const listener of recoveryListeners) listener();
}

/** For after an import, or "Erase everything": nothing of what was there before stays in memory or in the session. */
export async function resetState(): Promise<void> {
  await Promise.all(parts.map((part) => part.erase?.()));
  await loadState();
}
