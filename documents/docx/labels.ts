import type { Findings, Standpoint } from '../../core/inbound/findings.ts';
import { isProse } from '../../core/text/prose.ts';
import { descendants, localName, textWithin, type XmlNode } from './xml.ts';

const ALT: Standpoint = { carrier: 'alt', visibility: 'folded', how: 'the alternative text of a picture or table' };
const TOOLTIP: Standpoint = { carrier: 'title', visibility: 'folded', how: 'shown only under the pointer' };
const METADATA: Standpoint = {
  carrier: 'metadata',
  visibility: 'folded',
  how: "in the document's properties or markup",
};
const REMARK: Standpoint = { carrier: 'comment', visibility: 'folded', how: "in a comment in the document's XML" };
export const FIELD_CODE: Standpoint = { carrier: 'attribute', visibility: 'folded', how: "in a field's code" };
export const LINK: Standpoint = { carrier: 'link', visibility: 'folded', how: "in a link's address" };

/** Names of styles, packed copies of shapes, and what is read as a relationship. */
const MACHINERY = /^(?:w:lsdException|office:Relationship|office:Override|office:Default)$/;
const UNSPOKEN = /^(?:style|path|uri|office:gfxdata|foreign:schemaLocation|mc:Ignorable)$/;

function standpointOf(node: XmlNode, attribute: string): Standpoint {
  if (/^(?:descr|alt|title|office:title)$/.test(attribute) || /^w:tbl(?:Caption|Description)$/.test(node.name))
    return ALT;
  if (attribute === 'instr') return FIELD_CODE;
  return attribute === 'tooltip' ? TOOLTIP : METADATA;
}

/** Takes the prose that stands outside any run: in attributes, properties and stray text. Each text counts once. */
export class Labels {
  readonly #findings: Findings;
  readonly #known = new Set<string>();

  constructor(findings: Findings) {
    this.#findings = findings;
  }

  add(text: string, place: string, standpoint: Standpoint): void {
    const key = `${standpoint.carrier} ${text}`;
    const mayTell = standpoint === LINK || isProse(text) || /\p{Cf}|\p{VS}/u.test(text);
    if (!mayTell || this.#known.has(key)) return;
    this.#known.add(key);
    this.#findings.addText(text, place, standpoint);
  }

  readAttributes(node: XmlNode, place: string): void {
    if (MACHINERY.test(node.name)) return;
    for (const [name, value] of Object.entries(node.attributes))
      if (value && !UNSPOKEN.test(name)) this.add(value, place, standpointOf(node, name));
  }

  readAllAttributes(root: XmlNode, place: string): void {
    for (const node of descendants(root)) this.readAttributes(node, place);
  }

  readText(node: XmlNode, place: string): void {
    if (node.text) this.add(node.text, place, node.name === 'xml:comment' ? REMARK : METADATA);
  }

  /** For a part that is not laid out. */
  readPart(root: XmlNode, part: string): void {
    const inParagraphs = new Set<XmlNode>();
    for (const node of [root, ...descendants(root)]) {
      const place = `${part}, ${localName(node)}`;
      this.readAttributes(node, place);
      if (/^[wa]:p$/.test(node.name) && !inParagraphs.has(node)) {
        this.add(textWithin(node), place, METADATA);
        for (const inner of descendants(node)) inParagraphs.add(inner);
      }
      if (localName(node) !== 't' || !inParagraphs.has(node)) this.readText(node, place);
    }
  }
}
