import { vi } from 'vitest';

/**
 * Starts the background as a new worker does: with fresh modules, over what the database and session storage hold.
 * `load` imports the modules under test, and its result is returned once their state is loaded.
 */
export async function startWorker<Modules>(load: () => Promise<Modules>): Promise<Modules> {
  vi.resetModules();
  const modules = await load();
  await (await import('../../background/platform/state.ts')).loadState();
  return modules;
}
