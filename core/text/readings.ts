import { applyBidiOverrides, undoLeetspeak, undoReversal, undoRot13 } from './ciphers.ts';
import { decodeRuns, resolveEscapes } from './encodings.ts';
import { findInvisibleMessage } from './invisible.ts';
import { normalize } from './normalize.ts';

export type Disguise =
  'invisible characters' | 'encoded data' | 'ROT13' | 'reversed text' | 'leetspeak' | 'look-alike letters';

/** One way in which a model could read a text, normalised. */
export interface Reading {
  text: string;
  /** What had to be undone to read it so. Escapes are everywhere, and do not count. */
  disguise?: Disguise;
}

const DEEPEST_NESTING = 3;
const MOST_READINGS = 10;

/** The plain reading first, then each decoding that changes it. Their number is bounded, so time is linear. */
export function readingsOf(source: string): Reading[] {
  const readings: Reading[] = [];
  const queue: (Reading & { depth: number })[] = [{ text: source, depth: 0 }];
  for (const { text: raw, disguise, depth } of queue) {
    const unescaped = unescapeFully(raw);
    const { text, disguised } = normalize(unescaped);
    const isNew = !readings.some((reading) => reading.text === text);
    if (isNew) readings.push({ text, disguise: disguise ?? (disguised ? 'look-alike letters' : undefined) });
    if (!isNew || depth === DEEPEST_NESTING) continue;
    const add = (decoded: string | undefined, undone?: Disguise): void => {
      if (!decoded || decoded === text || queue.length === MOST_READINGS) return;
      queue.push({ text: decoded, disguise: disguise ?? undone, depth: depth + 1 });
    };
    add(findInvisibleMessage(unescaped)?.message, 'invisible characters');
    add(applyBidiOverrides(unescaped), 'reversed text');
    add(decodeRuns(text), 'encoded data');
    if (disguise !== 'ROT13') add(undoRot13(text), 'ROT13');
    if (disguise !== 'reversed text') add(undoReversal(text), 'reversed text');
    add(undoLeetspeak(text), 'leetspeak');
  }
  return readings;
}

function unescapeFully(raw: string): string {
  let text = raw;
  for (let depth = 0; depth < DEEPEST_NESTING; depth++) {
    const resolved = resolveEscapes(text);
    if (resolved === text) break;
    text = resolved;
  }
  return text;
}
