import { Inventory } from '../../content/analysis/inventory.ts';
import { Reading } from '../../content/analysis/reading.ts';
import type { Piece, Unit } from '../../content/passages/piece.ts';
import { toPassages } from '../../content/report/passages.ts';
import { judgeFrame } from '../../content/visibility/judge.ts';
import type { FrameSight } from '../../content/visibility/layout.ts';
import { Painters } from '../../content/visibility/painters.ts';
import { SheetIndex } from '../../content/visibility/sheet-index.ts';
import type { Passage } from '../../core/model/passage.ts';
import { Sections } from './sections.ts';

export interface Analysis {
  pieces: Piece[];
  passages: Passage[];
  /** The source of each inline frame, and how the page shows that frame. */
  frames: { valueNode: Attr; sight: FrameSight }[];
  lacksSheets: boolean;
}

const ignore = (): void => {};

/** One pass of the content script's analysis. */
function readUnits(page: Document, frame: FrameSight, units: Unit[], elements: Element[], sections: Sections) {
  const scene = { document: page, painters: new Painters(), sheets: new SheetIndex(), frame: () => frame };
  const reading = new Reading(scene, new Set(elements), undefined);
  for (const unit of units) reading.read(unit);
  const frames = elements.flatMap((element) => {
    const valueNode = element.getAttributeNode('data-inert-srcdoc');
    return valueNode ? [{ valueNode, sight: judgeFrame(reading.layout(), element) }] : [];
  });
  sections.noteStuck(reading.layout);
  reading.end();
  return { results: reading.results, frames };
}

/** Judges a page that no script changes, and whose sections a reader may open. Call it within `onStage`. */
export function analyse(page: Document, frame: FrameSight): Analysis {
  const inventory = new Inventory({ rootFound: ignore, elementFound: ignore, elementLost: ignore });
  inventory.added(page);
  const { fresh, elements } = inventory.takeTurnover();
  const sections = new Sections(elements);
  const closed = readUnits(page, frame, fresh, elements, sections);
  const opened = sections.open() ? readUnits(page, frame, fresh, elements, sections) : undefined;
  for (const [unit, pieces] of closed.results)
    unit.pieces = opened ? sections.merge(pieces, opened.results.get(unit) ?? []) : pieces;
  const frames = closed.frames.map(
    (each, index) => (opened && sections.holds(each.valueNode) && opened.frames[index]) || each,
  );
  const framed = new Set<Node>(frames.map(({ valueNode }) => valueNode));
  const pieces = fresh
    .flatMap((unit) => unit.pieces)
    .filter(({ spans }) => !spans.some(({ valueNode }) => framed.has(valueNode)));
  const passages = pieces.flatMap((piece) => toPassages(piece, 0, (node) => inventory.unitOf(node)));
  return { pieces, passages, frames, lacksSheets: elements.some(loadsSheet) };
}

function loadsSheet(element: Element): boolean {
  if (element.localName === 'style') return /@import/i.test(element.textContent ?? '');
  return element.localName === 'link' && /\bstylesheet\b/i.test(element.getAttribute('rel') ?? '');
}
