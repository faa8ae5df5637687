import { useEffect, useState } from 'preact/hooks';
import { ask, carryPass } from '../../ui/background.ts';

/** Often enough to keep the worker, which holds the pass, awake. */
const CHECK_MS = 15_000;

const watchers = new Set<(until: number | undefined) => void>();
let unlockedUntil: number | undefined;
let timers: ReturnType<typeof setTimeout>[] = [];

function show(pass?: string, until?: number): void {
  for (const timer of timers.splice(0)) clearTimeout(timer);
  carryPass(pass);
  unlockedUntil = until;
  for (const watcher of watchers) watcher(until);
}

export async function unlock(): Promise<void> {
  const { pass, expiresAt } = await ask('reading.unlock', {});
  show(pass, expiresAt);
  timers = [setTimeout(lock, expiresAt - Date.now()), setInterval(check, CHECK_MS)];
}

export function lock(): void {
  show();
  ask('reading.lock', {}).catch(console.error);
}

async function check(): Promise<void> {
  if (!(await ask('reading.check', {}).catch(() => false))) show();
}

/** When reading locks again, in milliseconds. Undefined while it is locked. */
export function useUnlockedUntil(): number | undefined {
  const [until, setUntil] = useState(unlockedUntil);
  useEffect(() => {
    setUntil(unlockedUntil);
    watchers.add(setUntil);
    return () => void watchers.delete(setUntil);
  }, []);
  return until;
}
