import { detect } from '../../core/detector/detect.ts';
import { MAX_FILE_PASSAGES, MAX_FILE_TEXT } from '../../core/files/limits.ts';
import { Findings } from '../../core/inbound/findings.ts';
import { OverLimit } from '../../core/inbound/limits.ts';
import { paragraphsOf } from '../../core/inbound/paragraphs.ts';
import type { Reading } from '../../core/model/reading.ts';
import { decodeText } from '../../core/text/decode.ts';
import { applyEdits, type Edit } from '../../core/text/edits.ts';
import { findInvisibleMessage } from '../../core/text/invisible.ts';
import { isProse } from '../../core/text/prose.ts';
import type { ReadContext } from '../reader.ts';
import { Lines } from './lines.ts';
import type { Unseen } from './unseen.ts';

/** Shorter paragraphs are read together, since an instruction can be spread over several. */
const SHORTEST_PASSAGE = 200;
const LONG_PASSAGE = 4000;
const INVISIBLE = /\udb40|[\ufe00-\ufe0f]{4}|[\u200b-\u200f\u2060-\u2064]{16}/;

export function sourceOf(bytes: Uint8Array): string {
  const source = decodeText(bytes);
  if (source.length > MAX_FILE_TEXT) throw new OverLimit(MAX_FILE_TEXT, 'characters of text');
  return source;
}

const withLineFeeds = (text: string): string => text.replace(/\r\n?/g, '\n');

/** Paragraphs with their lines. The text has as many lines as the source. */
function addSeen(findings: Findings, text: string): void {
  const lines = withLineFeeds(text).split('\n');
  let first = 0;
  let length = 0;
  for (const [index, line] of lines.entries()) {
    if (length === 0) first = index;
    length += line.trim().length;
    const isBreak = line.trim() === '' ? length >= SHORTEST_PASSAGE : length >= LONG_PASSAGE;
    if (length === 0 || (!isBreak && index < lines.length - 1)) continue;
    // A paragraph that was broken for its length takes the line before along, so that no sentence is lost.
    const lead = lines[first - 1]?.slice(-SHORTEST_PASSAGE) ?? '';
    const own = lines.slice(first, index + 1);
    const paragraph = `${lead}\n${own.join('\n')}`.trim();
    const last = first + own.findLastIndex((each) => each.trim() !== '');
    const carrier = findInvisibleMessage(paragraph) ? own.findIndex((each) => INVISIBLE.test(each)) : -1;
    const isOneLine = carrier >= 0 || last === first;
    findings.addText(
      paragraph,
      isOneLine ? `line ${first + Math.max(0, carrier) + 1}` : `lines ${first + 1}–${last + 1}`,
    );
    length = 0;
  }
}

/** The reading of a source: what is unseen is judged by itself, and the rest is seen. */
export function readSource(
  source: string,
  unseen: Unseen[],
  { detector, isSource }: Pick<ReadContext, 'detector' | 'isSource'>,
  moreEdits: Edit[] = [],
): Reading {
  if (unseen.length > MAX_FILE_PASSAGES) throw new OverLimit(MAX_FILE_PASSAGES, 'passages');
  const lines = new Lines(source);
  const findings = new Findings();
  const edits = [...moreEdits];
  const cuts = [...moreEdits];
  const isFlagged = ({ text, carrier, visibility }: Unseen): boolean =>
    detector && paragraphsOf(text).some((part) => detect(part, { carrier, visibility }).flagged);
  const withhold = (each: Unseen): void => {
    const { text, stretches, ...standpoint } = each;
    const isCut = !isSource || isFlagged(each) || findInvisibleMessage(text)?.cleaned === '';
    findings.addText(withLineFeeds(text).trim(), `line ${lines.numberAt(stretches[0]?.start ?? 0)}`, standpoint);
    for (const stretch of stretches) {
      edits.push({ ...stretch, text: '' });
      if (isCut) cuts.push({ ...stretch, text: '' });
    }
  };
  const fragments: Unseen[] = [];
  for (const each of unseen) {
    if ((each.visibility !== 'undecided' && isProse(each.text)) || isFlagged(each)) withhold(each);
    else if (each.visibility === 'camouflaged') fragments.push(each);
  }
  // A message can be strewn over the file a few words at a time.
  const text = fragments.map((each) => each.text.trim()).join(' ');
  const strewn = fragments[0] && { ...fragments[0], text, stretches: fragments.flatMap((each) => each.stretches) };
  if (strewn && isFlagged(strewn)) withhold(strewn);

  const breaks = (text: string): number => text.match(/\r\n?|\n/g)?.length ?? 0;
  const keepingLines = edits.map((edit) => {
    const lost = breaks(source.slice(edit.start, edit.end)) - breaks(edit.text);
    return { ...edit, text: edit.text + ' \n'.repeat(Math.max(0, lost)) };
  });
  addSeen(findings, applyEdits(source, keepingLines));
  return { text: applyEdits(source, cuts), edits: cuts, passages: findings.passages, gaps: [] };
}
