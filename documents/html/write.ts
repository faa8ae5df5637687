import { isComment } from '../../content/dom/tree.ts';
import { isAttribute, type ValueNode } from '../../content/dom/value-node.ts';
import { applyEdits, type Edit } from '../../core/text/edits.ts';
import type { Anchor } from './build.ts';

const RAW_TEXT = new Set(['script', 'style', 'noscript', 'iframe', 'noembed', 'noframes', 'xmp']);
const REFERENCE = /&(?:#x[\da-f]+;?|#\d+;?|\w{1,32};)/iy;

export const isRawText = (valueNode: ValueNode): boolean =>
  RAW_TEXT.has((valueNode.parentNode as Element | null)?.localName ?? '');

function spell(valueNode: ValueNode, name: string | undefined, value: string): string {
  if (isAttribute(valueNode)) return `${name}="${value.replaceAll('&', '&amp;').replaceAll('"', '&quot;')}"`;
  if (isComment(valueNode)) return value.trim() ? `<!--${value}-->` : '';
  return isRawText(valueNode) ? value : value.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
}

/** Where each character of a value stands in its spelling, if the two can be followed side by side. */
function offsetsIn(spelling: string, value: string, hasReferences: boolean): number[] | undefined {
  const offsets: number[] = [];
  let at = 0;
  while (offsets.length < value.length) {
    const index = offsets.length;
    offsets.push(at);
    REFERENCE.lastIndex = at;
    const reference = hasReferences && spelling[at] === '&' ? REFERENCE.exec(spelling)?.[0] : undefined;
    if (reference && !value.startsWith(reference, index)) {
      if ((value.codePointAt(index) ?? 0) > 0xffff) offsets.push(at);
      at += reference.length;
    } else if (spelling[at] === '\r' && value[index] === '\n') at += spelling[at + 1] === '\n' ? 2 : 1;
    else if (spelling[at++] !== value[index]) return undefined;
  }
  offsets.push(at);
  return at === spelling.length ? offsets : undefined;
}

/** The same cuts in the source, which leave the rest of the value spelled as it was. */
function exactCuts(source: string, valueNode: ValueNode, { stretches }: Anchor, cuts: Edit[]): Edit[] | undefined {
  const [stretch, ...others] = stretches;
  if (!stretch || others.length > 0 || cuts.some(({ text }) => text !== '')) return undefined;
  const whole = source.slice(stretch.start, stretch.end);
  const opening = isAttribute(valueNode) ? /^[^=]+=\s*["']/.exec(whole)?.[0] : isComment(valueNode) ? '<!--' : '';
  if (opening === undefined) return undefined;
  const closing = isComment(valueNode) ? '-->' : opening.slice(-1);
  const spelling = whole.slice(opening.length, whole.length - closing.length);
  const offsets = offsetsIn(spelling, valueNode.nodeValue ?? '', !isComment(valueNode) && !isRawText(valueNode));
  const inSource = (index: number): number => stretch.start + opening.length + (offsets?.[index] ?? 0);
  return offsets && cuts.map(({ start, end }) => ({ start: inSource(start), end: inSource(end), text: '' }));
}

/** The edits to the source that make these edits to a slot's value. */
export function editsFor(source: string, valueNode: ValueNode, anchor: Anchor, edits: Edit[]): Edit[] {
  const value = applyEdits(valueNode.nodeValue ?? '', edits);
  const exact = isComment(valueNode) && value.trim() === '' ? undefined : exactCuts(source, valueNode, anchor, edits);
  const spelled = (index: number): string => (index === 0 ? spell(valueNode, anchor.name, value) : '');
  return exact ?? anchor.stretches.map((stretch, index) => ({ ...stretch, text: spelled(index) }));
}
