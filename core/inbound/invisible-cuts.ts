import { applyEdits, chainEdits, deletionsBetween, type Edit } from '../text/edits.ts';
import { findInvisibleMessage } from '../text/invisible.ts';

/** The edits, and those that cut the invisible messages from what they leave. */
export function withInvisibleCuts(source: string, edits: readonly Edit[]): Edit[] {
  const rest = applyEdits(source, edits);
  const cleaned = findInvisibleMessage(rest)?.cleaned;
  return chainEdits(source, edits, cleaned === undefined ? [] : deletionsBetween(rest, cleaned));
}
