import { detect } from '../detector/detect.ts';
import type { Passage } from '../model/passage.ts';
import { findInvisibleMessage } from '../text/invisible.ts';
import { isProse } from '../text/prose.ts';

/** Whether a file with this passage may not reach an agent as it is. An honest file's comments and metadata may. */
export function mustBeWithheld({ text, carrier, visibility }: Passage, detector: boolean): boolean {
  if (findInvisibleMessage(text)) return true;
  if (visibility === 'seen') return false;
  if (visibility === 'camouflaged' && isProse(text)) return true;
  return detector && detect(text, { carrier, visibility }).flagged;
}
