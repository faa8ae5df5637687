import { IN_PLAIN_SIGHT, type Standpoint } from '../../core/inbound/findings.ts';
import { FIELD_CODE, type Labels } from './labels.ts';
import { points, TWIP } from './measure.ts';
import type { Palette } from './palette.ts';
import { backdropHeight, groundInShape, hiddenShape, isShape } from './shapes.ts';
import {
  camouflaged,
  folded,
  type Ground,
  hiddenParagraph,
  MARKED_HIDDEN,
  paint,
  SMALLEST_FONT,
  sightOfRun,
  TOO_SMALL,
} from './sight.ts';
import { type Formatting, PLAIN, type Styles } from './styles.ts';
import { formatCells } from './tables.ts';
import type { Transcript } from './transcript.ts';
import { childOf, isOn, settingOf, textWithin, type XmlNode } from './xml.ts';

const DELETED = folded('deleted, as a tracked change');
const MOVED = folded('moved away, as a tracked change');
const SPARE = folded('kept for other programs, and not shown by Word');
const LINE_HEIGHT = 12;
const CHARACTERS = new Map([
  ['w:tab', '\t'],
  ['w:ptab', '\t'],
  ['w:br', '\n'],
  ['w:cr', '\n'],
  ['w:noBreakHyphen', '-'],
]);

/** What all the stories of a document share. */
export interface Desk {
  styles: Styles;
  palette: Palette;
  transcript: Transcript;
  labels: Labels;
  /** The headers, footers and notes that something on show refers to, such as `footnote 2` or `rId5`. */
  shown: Set<string>;
  hasEvenPages: boolean;
}

/** What an element inherits from those around it. */
interface Scope {
  ground: Ground;
  /** Set if everything within is out of sight, whatever its formatting. */
  hidden?: Standpoint;
  cells?: Map<XmlNode, Formatting>;
  cell: Formatting;
  paragraphStyle: Formatting;
  /** Set within a run. */
  sight?: Standpoint;
}

/** Reads one flow of text: the body, a header, a note or a comment. */
export class Story {
  readonly #desk: Desk;
  readonly #name: string;
  readonly #textBoxes: [XmlNode, Scope, number][] = [];
  /** For each open field, whether its code is still going on. */
  readonly #fields: boolean[] = [];
  #openCodes = 0;
  #paragraph = 0;
  #backdropUntil = 0;
  #boxOwner?: number;

  constructor(desk: Desk, name: string) {
    this.#desk = desk;
    this.#name = name;
  }

  read(root: XmlNode, ground: Ground, hidden?: Standpoint): void {
    this.#visit(root, { ground, hidden, cell: PLAIN, paragraphStyle: PLAIN });
    this.#readTextBoxes();
    this.#desk.transcript.endStory();
  }

  get #place(): string {
    if (this.#boxOwner !== undefined) return `${this.#name}, text box at paragraph ${this.#boxOwner}`;
    return `${this.#name}, paragraph ${Math.max(1, this.#paragraph)}`;
  }

  #visit(node: XmlNode, scope: Scope): void {
    const { labels, transcript } = this.#desk;
    labels.readAttributes(node, this.#place);
    if (!this.#write(node, scope)) labels.readText(node, this.#place);
    this.#note(node, scope);
    if (node.name === 'w:txbxContent') this.#textBoxes.push([node, scope, this.#paragraph]);
    else if (node.name === 'mc:AlternateContent') this.#visitAlternatives(node, scope);
    else {
      const inner = this.#enter(node, scope);
      for (const child of node.children) this.#visit(child, inner);
    }
    if (node.name !== 'w:p') return;
    transcript.endParagraph();
    this.#readTextBoxes();
  }

  /** After their paragraph, so that they do not cut its sentence in two. */
  #readTextBoxes(): void {
    for (const [box, { ground, hidden, sight }, owner] of this.#textBoxes.splice(0)) {
      const outerOwner = this.#boxOwner;
      this.#boxOwner = owner;
      const ofRun = sight === MARKED_HIDDEN ? sight : undefined;
      const scope = { ground, hidden: hidden ?? ofRun, cell: PLAIN, paragraphStyle: PLAIN };
      for (const child of box.children) this.#visit(child, scope);
      this.#boxOwner = outerOwner;
    }
  }

  /** Word shows the first that it understands. The others count where they say something else. */
  #visitAlternatives({ children }: XmlNode, scope: Scope): void {
    const shown = children.find(({ name }) => name === 'mc:Choice' || name === 'mc:Fallback');
    const shownText = shown && textWithin(shown);
    for (const child of children) {
      if (child === shown) this.#visit(child, scope);
      else if (textWithin(child) !== shownText) this.#visit(child, { ...scope, hidden: scope.hidden ?? SPARE });
      else this.#desk.labels.readAllAttributes(child, this.#place);
    }
  }

  /** False if the element holds none of the document's text. */
  #write({ name, text, attributes }: XmlNode, { hidden, sight }: Scope): boolean {
    const write = (content: string, standpoint: Standpoint): true => {
      this.#desk.transcript.add(content, standpoint, this.#place);
      return true;
    };
    const usual = hidden ?? (this.#openCodes > 0 ? FIELD_CODE : (sight ?? SPARE));
    if (name === 'w:t' || name === 'm:t') return write(text, usual);
    if (name === 'w:delText') return write(text, hidden ?? DELETED);
    if (name === 'w:instrText' || name === 'w:delInstrText') return write(text, FIELD_CODE);
    if (name === 'v:textpath' && attributes.string) write(attributes.string, hidden ?? IN_PLAIN_SIGHT);
    const character = CHARACTERS.get(name);
    if (character && sight) write(character, usual);
    return false;
  }

  /** Follows fields, and references to other stories. */
  #note(node: XmlNode, { hidden, sight }: Scope): void {
    const { name, attributes } = node;
    const { shown, hasEvenPages } = this.#desk;
    if (name === 'w:fldChar') {
      const step = attributes.fldCharType;
      if (step !== 'begin' && this.#fields.pop()) this.#openCodes--;
      if (step !== 'end') this.#fields.push(step === 'begin');
      if (step === 'begin') this.#openCodes++;
    } else if (name === 'w:footnoteReference' || name === 'w:endnoteReference') {
      if (!hidden && sight !== MARKED_HIDDEN) shown.add(`${name.slice(2, -'Reference'.length)} ${attributes.id}`);
    } else if (name === 'w:sectPr') {
      const hasTitlePage = isOn(childOf(node, 'w:titlePg'));
      for (const { attributes: reference } of node.children) {
        const isUsed = reference.type === 'first' ? hasTitlePage : reference.type !== 'even' || hasEvenPages;
        if (isUsed && reference['r:id']) shown.add(reference['r:id']);
      }
    }
  }

  #enter(node: XmlNode, scope: Scope): Scope {
    const { styles, palette } = this.#desk;
    const hide = (hidden: Standpoint | undefined): Scope => ({ ...scope, hidden: scope.hidden ?? hidden });
    switch (node.name) {
      case 'w:p':
        return this.#enterParagraph(node, scope);
      case 'w:r':
      case 'm:r':
        return {
          ...scope,
          sight: sightOfRun(styles.ofRun(node, scope.cell, scope.paragraphStyle), scope.ground, palette),
        };
      case 'w:del':
        return hide(DELETED);
      case 'w:moveFrom':
        return hide(MOVED);
      case 'w:tbl':
        return { ...scope, cells: formatCells(node, styles) };
      case 'w:tr':
        return hide(hiddenRow(childOf(node, 'w:trPr')));
      case 'w:tc': {
        const cell = scope.cells?.get(node) ?? PLAIN;
        const onTable = paint(scope.ground, palette.shading(cell.table['w:shd']));
        const ground = paint(onTable, palette.shading(cell.cell['w:shd']));
        return { ...hide(hiddenCell(childOf(node, 'w:tcPr'))), cell, ground };
      }
      default:
        if (isShape(node)) return { ...hide(hiddenShape(node)), ground: groundInShape(node, scope.ground, palette) };
        return node.name.startsWith('foreign:') ? hide(SPARE) : scope;
    }
  }

  #enterParagraph(node: XmlNode, scope: Scope): Scope {
    const { styles, palette } = this.#desk;
    let { ground } = scope;
    if (this.#boxOwner === undefined) {
      // Without a layout, a floating picture is taken to reach as many paragraphs as it has room for lines.
      const lines = backdropHeight(node, ground.colour, palette) / LINE_HEIGHT;
      this.#backdropUntil = Math.max(this.#backdropUntil, ++this.#paragraph + lines);
      if (this.#paragraph < this.#backdropUntil) ground = { ...ground, isUncertain: true };
    }
    const paragraphStyle = styles.get('paragraph', settingOf(childOf(node, 'w:pPr'), 'w:pStyle')).all;
    const properties = styles.ofParagraph(node, scope.cell, paragraphStyle);
    ground = paint(ground, palette.shading(properties['w:shd']));
    return { ...scope, ground, paragraphStyle, sight: undefined, hidden: scope.hidden ?? hiddenParagraph(properties) };
  }
}

function hiddenRow(settings: XmlNode | undefined): Standpoint | undefined {
  if (childOf(settings, 'w:del')) return DELETED;
  const { val, hRule } = childOf(settings, 'w:trHeight')?.attributes ?? {};
  if (hRule === 'exact' && points(val, TWIP) < SMALLEST_FONT) return TOO_SMALL;
  return isOn(childOf(settings, 'w:hidden')) ? camouflaged('in a hidden row') : undefined;
}

function hiddenCell(settings: XmlNode | undefined): Standpoint | undefined {
  if (childOf(settings, 'w:cellDel')) return DELETED;
  const merge = childOf(settings, 'w:vMerge');
  return merge && merge.attributes.val !== 'restart' ? camouflaged('in a cell that is merged into another') : undefined;
}
