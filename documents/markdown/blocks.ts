import MarkdownIt from 'markdown-it';
import type { Stretch } from '../../core/text/edits.ts';
import { unseenInLatex } from '../latex/walk.ts';
import { Lines } from '../text/lines.ts';
import { aside, masked, unseenAt } from '../text/unseen.ts';
import { type Marks, markInline, TITLE } from './inline.ts';

const FRONT_MATTER =
  /^((---|\+\+\+)[ \t]*\r?\n)(?=(?:(?:#.*)?\r?\n){0,20}["']?[\w$-].{0,100}?[:=])([\s\S]*?)^(?:\2|\.\.\.)[ \t]*$/my;
const DEFINITION = /^[ \t>*+-]{0,200}\[((?:[^[\]\\]|\\.){1,5000})\]:\s*(<[^<>\n]*>|\S+)/dgm;
const LABEL = /\[([^[\]]{1,999})\](?!:)/g;
const LEAVES = new Set(['paragraph_open', 'heading_open', 'tr_open', 'fence', 'code_block', 'html_block', 'hr']);
const IN_A_DEFINITION = aside('comment', 'in a link definition, which is never shown');

const parser = new MarkdownIt({ html: true });
parser.core.ruler.enableOnly(['normalize', 'block']);
// A definition is hidden whatever its address.
parser.validateLink = () => true;

const labelOf = (text: string): string => text.trim().replace(/\s+/g, ' ').toLowerCase();

/** Lines that belong to no block are link definitions. */
function markDefinitions(source: string, { start, end }: Stretch, used: Set<string>, { unseen, literal }: Marks): void {
  const text = source.slice(start, end);
  const definitions = [...text.matchAll(DEFINITION)];
  if (definitions.length > 0) literal.push({ start, end });
  for (const [index, { 0: whole, 1: label = '', 2: address = '', index: at, indices }] of definitions.entries()) {
    const isUsed = used.has(labelOf(label));
    const isAddress = /^<?(?:\w+:\/\/|\.{0,2}\/)\S*$/.test(address);
    const titleStart = at + whole.length;
    const title = text.slice(titleStart, definitions[index + 1]?.index).trimEnd();
    const opening = title.search(/["'(]/);
    const hide = ([from, to]: [number, number] = [0, 0], standpoint = IN_A_DEFINITION): void =>
      void unseen.push(unseenAt(source, start + from, start + to, standpoint));
    if (opening >= 0) hide([titleStart + opening + 1, titleStart + title.length - 1], isUsed ? TITLE : undefined);
    if (!isUsed) hide(indices?.[1]);
    if (!isAddress && (!isUsed || /\s/.test(address))) hide(indices?.[2]);
  }
}

function markFence(source: string, { start, end }: Stretch, info: string, { unseen }: Marks): void {
  const text = source.slice(start, end);
  const [, language = '', rest = ''] = /^\s*(\S*)(.*)/.exec(info) ?? [];
  const restStart = start + text.indexOf(rest, text.indexOf(language) + language.length);
  if (rest)
    unseen.push(
      unseenAt(source, restStart, restStart + rest.length, aside('metadata', 'after the language of a code block')),
    );
  if (language === 'math') for (const each of unseenInLatex(text, start)) unseen.push(each);
}

/** A table drops the cells that its heading has no column for. */
function markExtraCells(source: string, { start, end }: Stretch, columns: number, { unseen }: Marks): void {
  const row = source.slice(start, end).trimEnd();
  const bars = Array.from(row.matchAll(/(?<!\\)\|/g), ({ index }) => index);
  const last = bars[/^[\s>]*\|/.test(row) ? columns : columns - 1];
  if (last !== undefined && last + 1 < row.length)
    unseen.push(unseenAt(source, start + last + 1, start + row.length, masked('in a cell beyond the last column')));
}

/** What Markdown's own syntax keeps out of sight. Raw HTML is left to be rendered. */
export function marksOf(source: string): Marks {
  const marks: Marks = { unseen: [], literal: [] };
  FRONT_MATTER.lastIndex = 0;
  const { 0: front = '', 1: opening = '', 3: matter = '' } = FRONT_MATTER.exec(source) ?? [];
  if (front) {
    marks.unseen.push(
      unseenAt(source, opening.length, opening.length + matter.length, aside('metadata', 'in the front matter')),
    );
    marks.literal.push({ start: 0, end: front.length });
  }
  const lines = new Lines(source);
  const used = new Set(Array.from(source.matchAll(LABEL), ([, label = '']) => labelOf(label)));
  let position = front.length;
  let columns = 0;
  for (const { type, map, info } of parser.parse(front.replace(/[^\r\n]/g, '') + source.slice(front.length), {})) {
    if (type === 'table_open') columns = 0;
    if (type === 'th_open') columns++;
    if (!map || !LEAVES.has(type)) continue;
    const block = { start: lines.offsetAfter(map[0]), end: lines.offsetAfter(map[1]) };
    if (block.start > position) markDefinitions(source, { start: position, end: block.start }, used, marks);
    position = block.end;
    const [footnote, label] = /^\[(\^[^\]\s]+)\]:/.exec(source.slice(block.start, block.start + 200)) ?? [];
    if (type === 'fence' || type === 'code_block') marks.literal.push(block);
    else if (footnote && !used.has(labelOf(label ?? '')))
      marks.unseen.push(
        unseenAt(
          source,
          block.start + footnote.length,
          block.end,
          aside('comment', 'in a footnote that nothing refers to'),
        ),
      );
    else markInline(source, block, type === 'html_block', marks);
    if (type === 'fence') markFence(source, block, info, marks);
    if (type === 'tr_open' && columns > 0) markExtraCells(source, block, columns, marks);
  }
  markDefinitions(source, { start: position, end: source.length }, used, marks);
  for (const each of marks.unseen) each.text = parser.utils.unescapeAll(each.text);
  for (const { 0: run, index } of source.matchAll(/(?:&#(?:x0*e0[01][\da-f]{2}|917\d{3});)+/gi)) {
    const spelled = unseenAt(source, index, index + run.length, masked('written in invisible Unicode characters'));
    marks.unseen.push({ ...spelled, text: parser.utils.unescapeAll(run) });
  }
  return marks;
}
