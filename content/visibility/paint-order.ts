import type { Look } from './look.ts';
import { isPicture } from './painters.ts';
import { matchesSafely } from './sheet-index.ts';

/** CSS paints negative z-indexes, then block backgrounds, then inline content, then positioned boxes. */
const BLOCK_BACKGROUND = -0.5;
const INLINE_CONTENT = -0.25;
const TOP_LAYER = Number.MAX_SAFE_INTEGER;

const isItem = (look: Look): boolean => /flex|grid/.test(look.parent?.style.display ?? '');

/** The z-index at which an element stacks as a group of its own, if it does. */
function stackingLevel(look: Look): number | undefined {
  const { style, position } = look;
  if (look.lifted === look && matchesSafely(look.element, ':modal,:popover-open')) return TOP_LAYER;
  if (style.zIndex !== 'auto' && (position !== 'static' || isItem(look))) return Number(style.zIndex);
  const isGroup =
    look.transformed || look.filter || look.ownOpacity < 1 || look.clipPath || style.isolation === 'isolate';
  return isGroup || position === 'fixed' || position === 'sticky' ? 0 : undefined;
}

/** The level of the last of `branch`, which runs downward from just below a common ancestor. */
function levelOf(branch: Look[], isText: boolean): number {
  let level = isText ? INLINE_CONTENT : BLOCK_BACKGROUND;
  for (const look of branch) {
    const stacked = stackingLevel(look);
    if (stacked !== undefined) return stacked;
    if (look.position !== 'static') level = 0;
    else if (isPicture(look) || isItem(look) || look.style.display.startsWith('inline'))
      level = Math.max(level, INLINE_CONTENT);
  }
  return level;
}

export function contains(ancestor: Look, look: Look): boolean {
  let at: Look | undefined = look;
  while (at && at.depth > ancestor.depth) at = at.parent;
  return at === ancestor;
}

/** Whether the background of `painter` is drawn over `other`: over its text if `text` is given, else its background. */
export function paintsOver(painter: Look, other: Look, text?: Node): boolean {
  const [ours, theirs]: [Look[], Look[]] = [[], []];
  let [a, b]: (Look | undefined)[] = [painter, other];
  while (a && b && a !== b) {
    if (a.depth >= b.depth) {
      ours.unshift(a);
      a = a.parent;
    } else {
      theirs.unshift(b);
      b = b.parent;
    }
  }
  const theirLevel = levelOf(theirs, text !== undefined);
  // A negative z-index sinks under the background of an ancestor that is no group of its own.
  if (!ours[0]) return theirLevel <= -1 && stackingLevel(painter) === undefined;
  const ourLevel = levelOf(ours, false);
  if (!theirs[0] && !text) return ourLevel > -1 || stackingLevel(other) !== undefined;
  if (ourLevel !== theirLevel) return ourLevel > theirLevel;
  const first = theirs[0]?.element ?? text ?? other.element;
  return Boolean(first.compareDocumentPosition(ours[0].element) & Node.DOCUMENT_POSITION_FOLLOWING);
}
