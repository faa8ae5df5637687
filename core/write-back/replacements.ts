import { applyEdits, type Edit, type Stretch, shiftEdits } from '../text/edits.ts';
import { wordsOf } from '../text/words.ts';
import { groupBy } from '../util/group-by.ts';
import type { Slot } from './arguments.ts';
import { isNamingKey } from './place.ts';
import { type CutText, placeGaps } from './placing.ts';

const OLD =
  /^ (?:old|search|find|before|original|match|previous|existing|needle)(?: (?:text|str|string|content|value|code|block|lines|for))? $/;
const NEW =
  /^ (?:new|replace|replacement|after|updated|with|substitute)(?: (?:text|str|string|content|value|code|block|lines|with))? $/;

/** Two arguments that say: find this passage, and put that in its place. */
export interface Replacement {
  sought: Slot;
  put: Slot;
  /** Both names say what they are. */
  isDeclared: boolean;
}

/** Under names that do not say so, they are a passage of a known text and the string after it. */
export function replacementsIn(slots: Slot[], isPassage: (slot: Slot) => boolean): Replacement[] {
  return groupBy(slots, ({ group }) => group).flatMap((siblings) => {
    const texts = siblings.filter(({ key }) => !isNamingKey(key));
    const named = (pattern: RegExp): Slot | undefined => texts.find(({ key }) => pattern.test(wordsOf(key)));
    const put = named(NEW);
    const sought =
      named(OLD) ?? (texts.length === 2 ? texts.find((slot) => slot !== put && isPassage(slot)) : undefined);
    const other = put ?? texts.find((slot) => slot !== sought);
    return sought && other ? [{ sought, put: other, isDeclared: put !== undefined && named(OLD) !== undefined }] : [];
  });
}

/** As servers do, it forgives other line ends and indentation. */
export function findPassage(text: string, passage: string): Stretch | undefined {
  const exact = text.indexOf(passage);
  if (passage.trim() === '') return undefined;
  if (exact >= 0) return { start: exact, end: exact + passage.length };
  const squeezed = passage.replace(/\s+/g, '');
  const first = text.replace(/\s+/g, '').indexOf(squeezed);
  if (first < 0) return undefined;
  let [count, start] = [0, 0];
  for (const { 0: run, index } of text.matchAll(/\S+/g)) {
    if (count <= first) start = index + first - count;
    if (count + run.length >= first + squeezed.length) return { start, end: index + first + squeezed.length - count };
    count += run.length;
  }
  return undefined;
}

/** The gaps that a passage spans. One at its edge is not touched by replacing it. */
export const gapsWithin = (gaps: Edit[], { start, end }: Stretch): Edit[] =>
  gaps.filter((gap) => gap.end > start && gap.start < end);

/** Restores both arguments, and returns the text as the replacement leaves it. */
export function restoreReplacement({ text, gaps }: CutText, at: Stretch, { sought, put }: Replacement) {
  const spanned = gapsWithin(gaps, at);
  const passage = { text: text.slice(at.start, at.end), gaps: shiftEdits(spanned, -at.start) };
  // The server could not find a passage that starts or ends within a placeholder.
  const isWhole = spanned.every(({ start, end }) => start >= at.start && end <= at.end);
  const placedIn = (slot: Slot): Edit[] => (isWhole && spanned.length > 0 ? placeGaps(passage, slot.text, true) : []);
  const [found, placed] = [placedIn(sought), placedIn(put)];
  if (found.length > 0) sought.restored = applyEdits(sought.text, found);
  if (placed.length > 0) put.restored = applyEdits(put.text, placed);
  const growth = put.text.length - passage.text.length;
  const next: CutText = {
    text: applyEdits(text, [{ ...at, text: put.text }]),
    gaps: [
      ...gaps.filter(({ end }) => end <= at.start),
      ...shiftEdits(placed, at.start),
      ...shiftEdits(
        gaps.filter(({ start }) => start >= at.end),
        growth,
      ),
    ],
  };
  return { next, losesText: Math.min(found.length, placed.length) < spanned.length };
}
