import { wordsOf } from '../text/words.ts';
import type { Slot } from './arguments.ts';
import type { Deed } from './deed.ts';
import { Likeness } from './likeness.ts';
import type { Remembered } from './memory.ts';

const BODY =
  /^ (?:(?:new|file|page|raw|full|updated) )?(?:contents?|text|body|description|markdown|html|value|source|code|data|blob|base|lines)(?: (?:base|text))? $/;
const LABEL = / (?:title|subject|summary|label|labels|message|reason|comment|note) $/;
/** Text that goes into one of these could be run. */
const PROGRAM = / (?:command|cmd|args|script|sql|query|statement|function|expression) $/;
const QUOTED = /^> ?\S/m;
const SHARE_OF_A_REVISION = 0.4;
const SHARE_OF_A_COPY = 0.7;
const SHARE_OF_A_TWIN = 0.9;
const SIDE_LENGTH = 60;
const WORDS_ON_A_SIDE = 4;
const WORDS_IN_A_COPY = 8;
/** A text this long is no mere quotation, however much stands around it. */
const WORDS_IN_A_DOCUMENT = 40;

/** The call that writes. */
export interface Write {
  service: string;
  deed: Deed;
  /** What is written there stays with those who could read it before. */
  isPrivate: boolean;
  /** Its arguments are run, or typed into a page. */
  isOpaque: boolean;
}

export interface Relation {
  /** A `revision` takes the text's place, and a `copy` goes elsewhere. */
  kind: 'revision' | 'copy';
  share: number;
  mayRestore: boolean;
}

export const isBodyKey = (key: string): boolean => BODY.test(wordsOf(key));

const extensionOf = (path = ''): string => /\.\w+$/.exec(path)?.[0].toLowerCase() ?? '';

function isCopy({ deed }: Write, { sketch, cut }: Remembered, slot: Slot, { words }: Likeness, share: number): boolean {
  if (sketch.words < WORDS_IN_A_COPY || deed === 'remarks' || share < SHARE_OF_A_COPY) return false;
  const isToFile = slot.group.target.files.length > 0;
  if (!isToFile && QUOTED.test(slot.text) && !QUOTED.test(cut?.text ?? '')) return false;
  if (deed === 'sends') return share >= SHARE_OF_A_TWIN && words <= sketch.words * 1.1;
  // Records that were filled in from one template are much alike.
  if (deed === 'replaces' && !isToFile && share < SHARE_OF_A_TWIN) return false;
  return sketch.words >= WORDS_IN_A_DOCUMENT || words <= sketch.words * 1.5;
}

/** Whether it holds the words on one side of a gap, as one record does that was read in a text of many. */
function bordersOnGap({ cut }: Remembered, likeness: Likeness): boolean {
  const isHeld = (side = ''): boolean => {
    const sketch = new Likeness(side).sketch();
    return sketch.words >= WORDS_ON_A_SIDE && likeness.shareOf(sketch) >= SHARE_OF_A_REVISION;
  };
  return !!cut?.gaps.some(
    ({ start, end }) =>
      isHeld(cut.text.slice(Math.max(0, start - SIDE_LENGTH), start)) || isHeld(cut.text.slice(end, end + SIDE_LENGTH)),
  );
}

/** Whether a string of a write is a remembered text. `place` says whether it goes where that came from. */
export function relationOf(
  write: Write,
  remembered: Remembered,
  slot: Slot,
  likeness: Likeness,
  place: 'same' | 'other' | 'unsaid',
): Relation | undefined {
  const { deed } = write;
  const { field, sketch } = remembered;
  const key = wordsOf(slot.key);
  const share = slot.text === remembered.cut?.text ? 1 : likeness.shareOf(sketch);
  const isFile = remembered.place.files.length > 0;
  const isData = !write.isOpaque && !PROGRAM.test(key);
  const isField = slot.key === field;
  const mayReplace = deed === 'replaces' || deed === 'unknown' || (deed === 'creates' && isFile);
  if (isData && mayReplace && place !== 'other' && (isField || !/ (?:title|subject) $/.test(key))) {
    const isBody = isFile
      ? isBodyKey(slot.key) || (slot.text.includes('\n') && !LABEL.test(key))
      : deed === 'replaces' && (isField || (isBodyKey(slot.key) && isBodyKey(field)));
    const isAlike =
      share >= (place === 'same' ? SHARE_OF_A_REVISION : SHARE_OF_A_COPY) && !(isFile && LABEL.test(key) && !isField);
    if (place === 'same' ? isBody || isAlike : isAlike && deed === 'replaces')
      return { kind: 'revision', share, mayRestore: true };
    const mayBePart = deed === 'replaces' && !remembered.isWrapper && remembered.place.ids.length === 0;
    if (mayBePart && isBodyKey(slot.key) && bordersOnGap(remembered, likeness))
      return { kind: 'copy', share, mayRestore: false };
  }
  if (!isCopy(write, remembered, slot, likeness, share)) return undefined;
  const isSameKind = extensionOf(slot.group.target.files[0]) === extensionOf(remembered.place.files[0]);
  return {
    kind: 'copy',
    share,
    mayRestore: isData && write.isPrivate && remembered.service === write.service && isSameKind,
  };
}
