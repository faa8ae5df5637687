import type { Stretch } from '../text/edits.ts';
import { embeddedTexts } from '../text/embedded.ts';
import { Phrases, type Word, wordsOf } from './phrases.ts';
import { isMessage, isWorded } from './wording.ts';

export const WORDS_IN_A_COPY = 4;
/** Any sentence shares a few words with the page. */
const LONGEST_BRIDGE = 3;
const SHARE_SHOWN = 0.7;

/** What one frame holds now, with the shield up. */
export interface FrameTexts {
  /** Text nodes that are drawn, in order. */
  drawn: string[];
  /** Its title and address, the values of its fields, and the labels that the shield has left. */
  labels: string[];
  /** Other attributes, and the contents of templates. */
  data: string[];
  scripts: string[];
}

export function stretchesOf(words: Word[], isMarked: boolean[], bridge: number): Stretch[] {
  const stretches: (Stretch & { last: number })[] = [];
  words.forEach(({ start, end }, last) => {
    if (!isMarked[last]) return;
    const open = stretches.at(-1);
    if (open && last - open.last <= bridge + 1) Object.assign(open, { end, last });
    else stretches.push({ start, end, last });
  });
  return stretches;
}

/** Tells what a person sees on some pages from what only a program can get out of them. */
export class PageTexts {
  readonly #pairs: Phrases;
  readonly #shown: Phrases;
  /** Such as the cells of a table, which an agent may join in any order. */
  readonly #loneWords: Set<string>;
  #owned: Phrases | undefined;

  /** `harmless` is what else may be repeated, such as the agent's own words. */
  constructor(
    private readonly frames: FrameTexts[],
    private readonly withheld: Phrases,
    harmless: string[],
  ) {
    const texts = frames.flatMap(({ drawn, labels }) => [drawn.join(' '), drawn.join(''), ...labels]).concat(harmless);
    this.#pairs = new Phrases(2, texts);
    this.#shown = new Phrases(WORDS_IN_A_COPY, texts);
    const parts = frames.flatMap(({ drawn, labels }) => drawn.concat(labels));
    this.#loneWords = new Set(parts.map((text) => text.trim().toLowerCase()));
  }

  /** Copies of withheld text. */
  withheldIn(text: string): Stretch[] {
    return this.#copiesIn(text, this.withheld);
  }

  /** Copies of prose that the pages' markup keeps for their scripts. */
  ownedIn(text: string): Stretch[] {
    this.#owned ??= new Phrases(
      WORDS_IN_A_COPY,
      this.frames
        .flatMap(({ data, scripts }) =>
          data.concat(scripts.flatMap((source) => embeddedTexts(source, 'script').map((each) => each.text))),
        )
        .filter(isWorded),
    );
    return this.#copiesIn(text, this.#owned);
  }

  /** Prose that the pages do not show, wherever it came from. */
  unshownIn(text: string): Stretch[] {
    const words = wordsOf(text);
    const standsAlone = (word = ''): boolean => this.#loneWords.has(word) || /^\d+$/.test(word);
    const isUnshown = this.#pairs.cover(words).map((isShown, index) => !isShown && !standsAlone(words[index]?.word));
    return stretchesOf(words, isUnshown, LONGEST_BRIDGE).filter(({ start, end }) => isMessage(text.slice(start, end)));
  }

  shows(text: string): boolean {
    const covered = this.#shown.cover(wordsOf(text));
    return covered.filter(Boolean).length > covered.length * SHARE_SHOWN;
  }

  #copiesIn(text: string, phrases: Phrases): Stretch[] {
    const words = wordsOf(text);
    const isShown = this.#shown.cover(words);
    const isCopy = phrases.cover(words).map((isKnown, index) => isKnown && !isShown[index]);
    return stretchesOf(words, isCopy, 0);
  }
}
