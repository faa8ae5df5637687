import { type Box, intersect, union } from '../../content/visibility/box.ts';
import { type Sight, undecided } from '../../content/visibility/sight.ts';
import type { Draw } from './draw.ts';
import { grow } from './geometry.ts';
import { COVERED, type Doubt, FAINT, judgeWord } from './judge.ts';
import { PaintIndex } from './paint-index.ts';
import { hasInk, legibilityIn } from './pixels.ts';
import type { Scene, Word } from './scene.ts';

export const UNDRAWN = undecided('lies among pictures or shapes that were not drawn');
/** Enough for the strokes of the smallest word to take a whole pixel. */
const PIXELS_PER_EM = 20;

export interface Judged {
  word: Word;
  sight: Sight;
  /** Set for a word that leaves no mark, but lies on writing: what it is, should that writing say something else. */
  unlessPictured?: Sight;
}
type Doubted = Judged & { doubt: Doubt };

export function regionOf(words: Judged[], page: Box, margin: number): Box {
  return intersect(grow(words.map(({ word }) => word.box).reduce(union), margin), page);
}

async function settle(doubted: Doubted[], scene: Scene, draw: Draw): Promise<void> {
  const region = regionOf(doubted, scene.page, 2);
  const smallest = doubted.reduce((least, { word }) => Math.min(least, word.height), Infinity);
  const scale = Math.min(3, Math.max(1, PIXELS_PER_EM / smallest));
  const { ink = [], cover = [], contrast = [] } = Object.groupBy(doubted, ({ doubt }) => doubt.question);

  const whole = ink.length < doubted.length && (await draw(region, scale, []));
  // Apart, so that a word on top of a picture does not vouch for one beneath it.
  for (const batch of [cover, contrast]) {
    if (!whole || batch.length === 0) continue;
    const bare = await draw(
      region,
      scale,
      batch.map(({ word }) => word),
    );
    for (const each of batch) {
      const level = legibilityIn(whole, bare, each.word);
      each.sight = { legible: each.doubt.ifShown, faint: FAINT, invisible: each.doubt.ifNot }[level];
    }
  }

  const markless = [...ink, ...cover.filter(({ sight }) => sight === COVERED)];
  if (markless.length === 0) return;
  const pictures = await draw(region, scale, scene.words);
  for (const each of markless) {
    const isOnWriting = hasInk(pictures, each.word.box);
    each.sight = isOnWriting ? each.doubt.ifShown : each.doubt.ifNot;
    if (isOnWriting) each.unlessPictured = each.doubt.ifNot;
  }
}

/** Every word with its sight. Without `draw`, or if drawing fails, what geometry cannot decide stays `UNDRAWN`. */
export async function judgeWords(scene: Scene, draw: Draw | undefined): Promise<Judged[]> {
  const index = new PaintIndex(scene.page, scene.paints);
  const doubted: Doubted[] = [];
  const judged = scene.words
    .filter(({ text }) => text !== '')
    .map((word): Judged => {
      const outcome = judgeWord(word, scene.page, index);
      if (!('question' in outcome)) return { word, sight: outcome };
      const each = { word, sight: UNDRAWN, doubt: outcome };
      doubted.push(each);
      return each;
    });
  if (draw && doubted.length > 0) await settle(doubted, scene, draw).catch(console.error);
  return judged;
}
