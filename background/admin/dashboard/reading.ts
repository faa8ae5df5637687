import type { Runtime } from 'webextension-polyfill';
import type { ReadingPass } from '../../../core/dashboard/views.ts';
import { READING_MINUTES } from '../../../core/protocol/reading-methods.ts';
import { logEvent } from '../../storage/audit-log.ts';

/** By document. They are in memory alone, so a stopped worker locks every page. */
const passes = new Map<string, ReadingPass>();

/** Where the browser gives no document id, the pass does that work: only the document that earned it has it. */
export function documentOf({ tab, frameId, documentId }: Runtime.MessageSender & { documentId?: string }): string {
  return JSON.stringify([tab?.id, frameId, documentId]);
}

export async function unlockReading(document: string): Promise<ReadingPass> {
  await logEvent({ kind: 'reading', summary: 'The operator unlocked reading in one tab.' });
  for (const [other, { expiresAt }] of passes) if (expiresAt <= Date.now()) passes.delete(other);
  const granted = { pass: crypto.randomUUID(), expiresAt: Date.now() + READING_MINUTES * 60_000 };
  passes.set(document, granted);
  return granted;
}

export function lockReading(document: string): void {
  passes.delete(document);
}

export function mayRead(document: string, pass: string | undefined): boolean {
  const granted = passes.get(document);
  return granted !== undefined && granted.pass === pass && Date.now() < granted.expiresAt;
}
