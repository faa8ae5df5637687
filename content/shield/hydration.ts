import { originalOf } from '../dom/slot.ts';
import { TEXT_WITHHELD, TRUTH_TOLD, TRUTH_WANTED } from '../hooks/signals.ts';

let hasAnnounced = false;

function answer(event: Event): void {
  const { detail } = event as CustomEvent<unknown>;
  const original = typeof detail === 'string' ? originalOf(detail) : undefined;
  if (original !== undefined) window.dispatchEvent(new CustomEvent(TRUTH_TOLD, { detail: original }));
}

/** Starts to answer the page's frameworks, once there is a stand-in that they could trip over. */
export function supportHydration(): void {
  if (hasAnnounced) return;
  hasAnnounced = true;
  window.addEventListener(TRUTH_WANTED, answer, true);
  window.dispatchEvent(new Event(TEXT_WITHHELD));
}
