import { onStage } from '../../content/dom/stage.ts';
import type { ValueNode } from '../../content/dom/value-node.ts';
import { isFlagged } from '../../content/passages/flagging.ts';
import type { Span } from '../../content/passages/piece.ts';
import type { FrameSight } from '../../content/visibility/layout.ts';
import { folded, SEEN } from '../../content/visibility/sight.ts';
import { withInvisibleCuts } from '../../core/inbound/invisible-cuts.ts';
import { OverLimit } from '../../core/inbound/limits.ts';
import { paragraphsOf } from '../../core/inbound/paragraphs.ts';
import type { Carrier, Passage } from '../../core/model/passage.ts';
import type { HtmlRequest, Reading } from '../../core/model/reading.ts';
import { applyEdits, type Edit, settleEdits } from '../../core/text/edits.ts';
import { analyse } from './analyse.ts';
import { build } from './build.ts';
import { spansToCut } from './cuts.ts';
import { withFrame } from './frame.ts';
import { findStrays, holdsBareProse } from './strays.ts';
import { editsFor, isRawText } from './write.ts';

const MAX_FRAMES = 20;
const LACKS_SHEETS = 'Its HTML has style sheets elsewhere, which were not loaded and could hide text.';
const IN_THE_SOURCE = folded('in the source, where nothing draws it');

function sourcePassages(text: string, carrier: Carrier): Passage[] {
  const { visibility, how } = IN_THE_SOURCE;
  return paragraphsOf(text).map((part) => ({
    id: 0,
    text: part,
    carrier,
    visibility,
    how,
    place: 'the source',
    nearby: '',
  }));
}

function cutsByNode(spans: Span[]): Map<ValueNode, Edit[]> {
  const cuts = new Map<ValueNode, Edit[]>();
  for (const { valueNode, start, end } of spans) {
    if (!cuts.has(valueNode)) cuts.set(valueNode, []);
    cuts.get(valueNode)?.push({ start, end, text: '' });
  }
  return cuts;
}

function layOut(page: Document, request: HtmlRequest, sight: FrameSight) {
  const anchors = build(page, request.masked);
  const { pieces, ...analysis } = analyse(page, sight);
  const cuts = cutsByNode(pieces.flatMap((piece) => spansToCut(piece, request)));
  // A source keeps its strings and comments, which are judged one by one, and are no bare prose.
  const judged = request.cuts === 'flagged' ? cutsByNode(pieces.flatMap(({ spans }) => spans)) : cuts;
  const passages = [analysis.passages];
  const edits: Edit[][] = [];
  const isCutFromSource = (text: string, carrier: Carrier): boolean => {
    passages.push(sourcePassages(text, carrier));
    return request.cuts === 'unseen' || (request.detector && isFlagged(text, carrier, IN_THE_SOURCE));
  };
  const framed = new Set<ValueNode>(analysis.frames.map(({ valueNode }) => valueNode));
  for (const [valueNode, anchor] of anchors) {
    if (framed.has(valueNode)) continue;
    const value = valueNode.nodeValue ?? '';
    const rest = applyEdits(value, judged.get(valueNode) ?? []);
    const isBare = isRawText(valueNode) && holdsBareProse(rest) && isCutFromSource(rest, 'script');
    const own = isBare
      ? [{ start: 0, end: value.length, text: '' }]
      : withInvisibleCuts(value, cuts.get(valueNode) ?? []);
    if (own.length > 0) edits.push(editsFor(request.source, valueNode, anchor, own));
  }
  for (const stray of findStrays(request.masked, anchors))
    if (isCutFromSource(request.source.slice(stray.start, stray.end), 'attribute'))
      edits.push([{ ...stray, text: '' }]);

  const frames = analysis.frames.flatMap(({ valueNode, sight }) => {
    const anchor = anchors.get(valueNode);
    return anchor ? [{ source: valueNode.value, sight, valueNode, anchor }] : [];
  });
  return { passages, edits, frames, lacksSheets: analysis.lacksSheets };
}

type Rendering = Reading & { edits: Edit[] };

async function read(request: HtmlRequest, sight: FrameSight, budget: { frames: number }): Promise<Rendering> {
  const { passages, edits, frames, lacksSheets } = await withFrame((page) =>
    onStage(page, () => layOut(page, request, sight)),
  );
  // Of a source, what a sheet would hide is seen all the same.
  const gaps = lacksSheets && request.cuts !== 'flagged' ? [LACKS_SHEETS] : [];
  for (const { source, sight, valueNode, anchor } of frames) {
    if (--budget.frames < 0) throw new OverLimit(MAX_FRAMES, 'inline frames');
    const inner = await read({ ...request, source, masked: source }, sight, budget);
    passages.push(inner.passages);
    gaps.push(...inner.gaps);
    if (inner.text !== source) edits.push(editsFor(request.source, valueNode, anchor, inner.edits));
  }
  const made = request.cuts === 'nothing' ? [] : settleEdits(edits.flat());
  return { text: applyEdits(request.source, made), passages: passages.flat(), gaps, edits: made };
}

/** Renders HTML, and cuts what a person would not see out of the source. The rest stays byte for byte. */
export const readHtml = (request: HtmlRequest): Promise<Rendering> =>
  read(request, { sight: SEEN }, { frames: MAX_FRAMES });
