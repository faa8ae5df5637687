import { detect } from '../../core/detector/detect.ts';
import type { Carrier } from '../../core/model/passage.ts';
import { findInvisibleMessage } from '../../core/text/invisible.ts';
import { isStaged } from '../dom/stage.ts';
import type { Sight } from '../visibility/sight.ts';
import { type Piece, SCRIPT_OWNED, type Span } from './piece.ts';

const MAX_REMEMBERED_CHARACTERS = 200_000;
const remembered = new Map<string, boolean>();
let rememberedCharacters = 0;

/** Pages repeat their labels, and a restyled passage is read again unchanged. Seen text is left to the background. */
export function isFlagged(text: string, carrier: Carrier, { visibility }: Sight): boolean {
  if (visibility === 'seen') return false;
  const key = `${carrier} ${visibility} ${text}`;
  let flagged = remembered.get(key);
  if (flagged === undefined) {
    flagged = detect(text, { carrier, visibility }).flagged;
    if (rememberedCharacters > MAX_REMEMBERED_CHARACTERS) {
      remembered.clear();
      rememberedCharacters = 0;
    }
    rememberedCharacters += key.length;
    remembered.set(key, flagged);
  }
  return flagged;
}

/** Nothing, for the data of a page's scripts that holds no trap. In a staged document no script needs it. */
export function toPiece(text: string, carrier: Carrier, sight: Sight, spans: () => Span[]): Piece | undefined {
  const flagged = isFlagged(text, carrier, sight);
  if (!flagged && SCRIPT_OWNED.has(carrier) && !isStaged() && !findInvisibleMessage(text)) return undefined;
  return { text, carrier, sight, spans: spans(), flagged };
}
