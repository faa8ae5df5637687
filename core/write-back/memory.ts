import type { Cut } from '../inbound/cut.ts';
import type { Json } from '../util/json.ts';
import { Likeness, type Sketch } from './likeness.ts';
import { type Place, placeOfCut } from './place.ts';
import type { CutText } from './placing.ts';

const MAX_TEXTS = 1000;
/** Characters of one run. Past it, the oldest texts keep only their sketch and their place. */
const MAX_CHARACTERS = 8_000_000;
/** What a gap costs besides its text, in characters. */
const COST_OF_A_GAP = 40;

/** A text that the agent did not get whole. */
export interface Remembered extends Pick<Cut, 'field' | 'isSource' | 'isWrapper'> {
  service: string;
  /** A later text of the same reading replaces it: of the same call, or the same item of any list. */
  reading: string;
  place: Place;
  sketch: Sketch;
  /** Set once a write has carried its cut parts. */
  wasWritten?: boolean;
  /** Unset if the parts cannot be put back. */
  cut?: CutText | undefined;
}

/** What one run's results lost. */
export interface CutMemory {
  /** The newest first. */
  texts: Remembered[];
  /** Services of which some text is no longer known at all. */
  forgotten: string[];
  /** Whether the agent has been given a placeholder. */
  hasPlaceholders: boolean;
}

export const NOTHING_CUT: CutMemory = { texts: [], forgotten: [], hasPlaceholders: false };

export function toRemembered(cuts: Cut[], service: string, reading: string, args: Json): Remembered[] {
  const texts = new Map<string, Remembered>();
  for (const cut of cuts) {
    const { text, gaps, field, isSource, isWrapper } = cut;
    const place = placeOfCut(cut, args);
    // Most results say everything twice.
    const key = JSON.stringify([place, text, gaps, isSource ? '' : field]);
    if (texts.has(key)) continue;
    const sketch = new Likeness(text).sketch();
    const own = cut.owner?.isListed && !isSource ? JSON.stringify([service, place, field]) : reading;
    texts.set(key, { service, reading: own, place, field, isSource, isWrapper, sketch, cut: gaps && { text, gaps } });
  }
  return [...texts.values()];
}

/** The memory within that many characters. A text that does not fit can still hold a write. */
export function within(memory: CutMemory, characters: number): CutMemory {
  let room = characters;
  const texts = memory.texts.map((remembered) => {
    const { cut } = remembered;
    const size = cut?.gaps.reduce((sum, { text }) => sum + text.length + COST_OF_A_GAP, cut.text.length) ?? 0;
    if (size > room) return { ...remembered, cut: undefined };
    room -= size;
    return remembered;
  });
  return { ...memory, texts };
}

export function withTexts(
  memory: CutMemory,
  added: Remembered[],
  isOutdated: (text: Remembered) => boolean,
): CutMemory {
  const texts = [...added, ...memory.texts.filter((text) => !isOutdated(text))];
  const forgotten = [...new Set([...memory.forgotten, ...texts.splice(MAX_TEXTS).map(({ service }) => service)])];
  return within({ ...memory, texts, forgotten }, MAX_CHARACTERS);
}
