import { detect } from '../detector/detect.ts';
import type { Edit } from '../text/edits.ts';
import type { Findings, Standpoint } from './findings.ts';
import { paragraphsOf } from './paragraphs.ts';

/** A comment, an attribute's value, or text that follows a tag. */
const PART = /(<!--)([\s\S]*?)(?:-->|$)|(=")([^"]*)|(>)([^<]+)/g;
const SHORTEST = 20;
const MAY_BE_HIDDEN: Standpoint = { carrier: 'text', visibility: 'undecided', how: 'in markup that was not rendered' };

/** With no layout, any part of markup may be unseen, so each that is flagged goes. */
export function cutFlaggedParts(source: string, findings: Findings, place: string): Edit[] {
  const edits: Edit[] = [];
  for (const match of source.matchAll(PART)) {
    const [opening = '', text = ''] = match.slice(1).filter((group) => group !== undefined);
    if (text.length < SHORTEST || !paragraphsOf(text).some((part) => detect(part, MAY_BE_HIDDEN).flagged)) continue;
    findings.addText(text, place, MAY_BE_HIDDEN);
    const start = match.index + opening.length;
    edits.push({ start, end: start + text.length, text: '' });
  }
  return edits;
}
