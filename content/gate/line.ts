import type { PageRequest } from '../../core/policy/page-request.ts';
import { LINE } from '../hooks/signals.ts';
import type { Gate } from './gate.ts';

/** Takes the private line from the script in the page's world, and answers on it. Returns how to say "listen again". */
export function answerLine(gate: Gate): () => void {
  let line: EventTarget | null = null;
  const questions = {
    [LINE.isGated]: () => gate.standing.isGated(),
    [LINE.isUnsure]: () => gate.standing.isUnsure(),
    [LINE.isSealed]: () => gate.isSealed,
  };
  async function judge(event: Event): Promise<void> {
    const [id, request] = JSON.parse((event as CustomEvent<string>).detail) as [number, PageRequest];
    const refusal = await gate.refusalOf(() => request);
    line?.dispatchEvent(new CustomEvent(LINE.answer, { detail: JSON.stringify([id, refusal ?? null]) }));
  }
  function take(offer: Event): void {
    offer.preventDefault();
    line = (offer as MouseEvent).relatedTarget;
    line?.addEventListener(LINE.request, judge);
    for (const [type, isSo] of Object.entries(questions))
      line?.addEventListener(type, (event) => isSo() && event.preventDefault());
  }
  window.addEventListener(LINE.offer, take, { once: true });
  window.dispatchEvent(new Event(LINE.wanted));
  return () => line?.dispatchEvent(new Event(LINE.reopened));
}
