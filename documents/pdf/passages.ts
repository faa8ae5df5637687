import type { Sight } from '../../content/visibility/sight.ts';
import { type Carrier, MAX_PASSAGE_LENGTH, type Passage } from '../../core/model/passage.ts';
import { Unreadable } from '../reader.ts';
import { MAX_CHARACTERS } from './limits.ts';

/** So that no sentence is only ever read in halves. */
const OVERLAP = 500;

/** Numbers a file's passages, and keeps them within their limits. */
export class Passages {
  readonly list: Passage[] = [];
  #characters = 0;

  add(text: string, carrier: Carrier, { visibility, how }: Sight, place: string, nearby = ''): void {
    this.#characters += text.length;
    if (this.#characters > MAX_CHARACTERS)
      throw new Unreadable(`The PDF holds over ${MAX_CHARACTERS / 1e6} million characters.`);
    if (text.trim() === '') return;
    const labels = { carrier, visibility, how, place: place.slice(0, 200), nearby: nearby.slice(0, 300) };
    for (let at = 0; at === 0 || at + OVERLAP < text.length; at += MAX_PASSAGE_LENGTH - OVERLAP) {
      this.list.push({ id: this.list.length, text: text.slice(at, at + MAX_PASSAGE_LENGTH), ...labels });
    }
  }
}

/** Every string in a value that a file supplied. */
export function stringsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return [];
  return (value instanceof Map ? [...value.values()] : Object.values(value)).flatMap(stringsIn);
}
