import { setTimeout as sleep } from 'node:timers/promises';

// Vitest's own work only inside a test, and the benchmarks drive the extension too.

interface Patience {
  timeout: number;
  interval?: number;
}

/** Tries again until `attempt` no longer throws. */
export async function waitFor<Result>(
  attempt: () => Promise<Result>,
  { timeout, interval = 50 }: Patience,
): Promise<Result> {
  for (const deadline = Date.now() + timeout; ; await sleep(interval)) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

export function waitUntil(check: () => Promise<unknown>, patience: Patience): Promise<void> {
  return waitFor(async () => {
    if (!(await check())) throw new Error(`Timed out waiting for ${check}`);
  }, patience);
}
