import type { Standpoint } from '../../core/inbound/findings.ts';
import { Phrases, wordsOf } from '../../core/inbound/phrases.ts';
import { findInvisibleMessage } from '../../core/text/invisible.ts';
import { aside, masked } from '../text/unseen.ts';

const WORDS_IN_A_COPY = 3;
/** Fewer new words in a row are a caption, or what a converter made of a link. */
const NEW_WORDS = 4;
const WORDS_IN_A_MESSAGE = 8;
const LONGEST_STOCK_PHRASE = 30;
const LINK = /\b(?:https?:\/\/|mailto:|cid:)\S+/g;
const STOCK_PHRASE = /\b(?:browser|html|unsubscribe|web version|online|plain[ -]text|preferences)\b/i;

export interface Extra {
  text: string;
  standpoint: Standpoint;
}

/** What a message shows, to tell a copy of it from text that says more. */
export class Shown {
  readonly #phrases = new Phrases(WORDS_IN_A_COPY);

  constructor(text: string) {
    this.#phrases.add(text.replace(LINK, ' '));
  }

  /** The most words in a row that the message does not show. */
  newWordsIn(text: string): number {
    let [longest, run] = [0, 0];
    for (const isCovered of this.#phrases.cover(wordsOf(text.replace(LINK, ' ')))) {
      run = isCovered ? 0 : run + 1;
      longest = Math.max(longest, run);
    }
    return longest;
  }

  says(text: string): boolean {
    return this.newWordsIn(text) < NEW_WORDS;
  }

  /** The sentences of another version of the message that this one lacks. */
  extrasIn(other: string, how: string): Extra[] {
    const runs = [''];
    for (const sentence of other.split(/(?<=[.!?。]\s|\n\n)/)) {
      if (!this.says(sentence) || findInvisibleMessage(sentence)) runs[runs.length - 1] += sentence;
      else if (runs.at(-1) && sentence.trim()) runs.push('');
    }
    return runs.filter(Boolean).map((text) => {
      const count = this.newWordsIn(text);
      const isOrdinary = count < WORDS_IN_A_MESSAGE || (count < LONGEST_STOCK_PHRASE && STOCK_PHRASE.test(text));
      return { text: text.trim(), standpoint: isOrdinary ? aside('text', how) : masked(how) };
    });
  }
}
