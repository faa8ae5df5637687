import { sessionValue } from '../platform/session.ts';

/** What the browsers report when a disk or a quota is full. */
const FULL_DISK = ['QuotaExceededError', 'UnknownError'];

const isFull = sessionValue('full-storage', false, { isOptional: true, survivesErasing: true });
const listeners: (() => void)[] = [];

export const isStorageFull = (): boolean => isFull.get();

export function onStorageChanged(listener: () => void): void {
  listeners.push(listener);
}

export function setStorageFull(value: boolean): void {
  if (isFull.get() === value) return;
  isFull.set(value).catch(console.error);
  for (const listener of listeners) listener();
}

export const noteWrite = (): void => setStorageFull(false);

/** Returns the error to pass on. A browser's own has no message that a person could act on. */
export function noteFailedWrite(error: unknown): unknown {
  if (!meansFullDisk(error)) return error;
  setStorageFull(true);
  return new Error('Sightline’s storage is full, so nothing can be recorded. Open Sightline from the toolbar.', {
    cause: error,
  });
}

function meansFullDisk(error: unknown): boolean {
  if (typeof error !== 'object' || error === null) return false;
  // Dexie wraps the cause of an abort, and those of a bulk write.
  const { name = '', inner, failures = [] } = error as { name?: string; inner?: unknown; failures?: unknown[] };
  return FULL_DISK.includes(name) || [inner, ...failures].some(meansFullDisk);
}
