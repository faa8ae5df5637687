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

/** Tries again until `check` gives something truthy, and returns that. */
export function waitUntil<Result>(check: () => Promise<Result>, patience: Patience): Promise<NonNullable<Result>> {
  return waitFor(async () => {
    const result = await check();
    if (!result) throw new Error(`Timed out waiting for ${check}`);
    return result;
  }, patience);
}
