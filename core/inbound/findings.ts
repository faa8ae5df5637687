import type { Passage } from '../model/passage.ts';
import type { Reading } from '../model/reading.ts';
import { SHORTEST_VALUE } from '../provenance/values.ts';
import { paragraphsOf } from './paragraphs.ts';

export type Standpoint = Pick<Passage, 'carrier' | 'visibility' | 'how' | 'way'>;

export const IN_PLAIN_SIGHT: Standpoint = { carrier: 'text', visibility: 'seen', how: '' };

/** The passages of one payload, and the reasons why it is not fully checked. */
export class Findings {
  readonly passages: Passage[] = [];
  readonly gaps = new Set<string>();

  addText(text: string, place: string, standpoint: Standpoint = IN_PLAIN_SIGHT): void {
    for (const paragraph of paragraphsOf(text)) this.#add({ ...standpoint, text: paragraph, place, nearby: '' });
  }

  /** A number can be a private code. */
  addNumber(value: number, place: string): void {
    if (String(value).length >= SHORTEST_VALUE) this.addText(String(value), place);
  }

  addReading({ passages, gaps }: Reading, place: string): void {
    for (const passage of passages) this.#add({ ...passage, place: `${place}: ${passage.place}`.slice(0, 200) });
    for (const gap of gaps) this.gaps.add(gap);
  }

  #add(passage: Omit<Passage, 'id'>): void {
    this.passages.push({ ...passage, id: this.passages.length });
  }
}
