import { type Piece, SCRIPT_OWNED, type Span } from '../../content/passages/piece.ts';
import { spansFor } from '../../content/shield/reasons.ts';
import { isMessage } from '../../core/inbound/wording.ts';
import type { HtmlRequest } from '../../core/model/reading.ts';
import { isProse } from '../../core/text/prose.ts';

const LONGEST_NAME = 80;

/** The strict profile, and what scripts own as well. Nothing here can be revealed later, or has to keep working. */
export function spansToCut(piece: Piece, { cuts, detector }: HtmlRequest): Span[] {
  const { text, carrier, sight, spans, flagged } = piece;
  if (flagged && detector) return spans;
  if (cuts === 'flagged') return [];
  if (sight.visibility === 'camouflaged') return isProse(text) ? spans : [];
  if (cuts === 'traps' || sight.visibility !== 'folded' || carrier === 'link') return [];
  if (SCRIPT_OWNED.has(carrier)) return isMessage(text) ? spans : [];
  if (!isProse(text)) return [];
  const describes = carrier === 'comment' || (carrier === 'aria' && spans[0]?.valueNode.nodeName !== 'aria-label');
  // The shield knows which short texts name a control.
  return describes || text.length > LONGEST_NAME ? spans : spansFor(piece, 'folded');
}
