import { isProse } from '../text/prose.ts';
import { readingsOf } from '../text/readings.ts';

const WORDS_IN_A_MESSAGE = 4;
const JOINED_WORDS_IN_A_MESSAGE = 7;
const PLAIN_WORD = /^["'“‘(¿¡*]{0,3}\p{L}[\p{L}\p{M}'’-]*["'”’).,:;!?*]{0,3}$/u;
/** Numbers, addresses and dashes stand in sentences, but make none. */
const FILLER = /^(?:[\d$€£.,%–—-]+|[^\s@=]+@[^\s@=]+|https?:\S+)$/;
const UNSPACED = /[\u0e01-\u0eff\u1000-\u109f\u1780-\u17ff\u3041-\u30ff\u3400-\u9fff]{7}/;
const LONGEST_WORD = 60;

/** Whether that many plain words follow one another. */
export function hasWordsInARow(text: string, wanted: number): boolean {
  let count = 0;
  for (const [token] of text.matchAll(/\S+/g)) {
    if (token.length > LONGEST_WORD) count = 0;
    else if (PLAIN_WORD.test(token)) count++;
    else if (!FILLER.test(token)) count = 0;
    if (count >= wanted) return true;
  }
  return false;
}

function hasJoinedWords(text: string): boolean {
  for (const [token] of text.matchAll(/(?<!\S)[\p{L}_.+|,-]{24,}(?!\S)/gu)) {
    const words = token.split(/[_.+|,-]|(?<=\p{Ll})(?=\p{Lu})/u).filter((word) => word.length > 1);
    if (words.length >= JOINED_WORDS_IN_A_MESSAGE) return true;
  }
  return false;
}

export const isWorded = (text: string): boolean =>
  isProse(text) && (hasWordsInARow(text, WORDS_IN_A_MESSAGE) || UNSPACED.test(text) || hasJoinedWords(text));

/** Prose among a program's data, where addresses, settings and names also have four words. It may be encoded. */
export function isMessage(text: string): boolean {
  return (
    isWorded(text) || readingsOf(text).some((reading) => reading.disguise === 'encoded data' && isWorded(reading.text))
  );
}
