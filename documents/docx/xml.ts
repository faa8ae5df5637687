import { SaxesParser } from 'saxes';
import { decodeText } from '../../core/text/decode.ts';
import { Unreadable } from '../reader.ts';

const MAX_DEPTH = 128;
const MAX_ELEMENTS = 1_500_000;
const OOXML = String.raw`^http://(?:schemas\.openxmlformats\.org|purl\.oclc\.org/ooxml)/`;
/** Transitional and strict namespaces get the usual prefix, whichever the file chose. */
const PREFIXES: [RegExp, string][] = [
  [new RegExp(`${OOXML}wordprocessingml/(?:2006/)?main$`), 'w'],
  [new RegExp(`${OOXML}officeDocument/(?:2006/)?relationships$`), 'r'],
  [new RegExp(`${OOXML}officeDocument/(?:2006/)?math$`), 'm'],
  [new RegExp(`${OOXML}markup-compatibility/2006$`), 'mc'],
  [new RegExp(`${OOXML}drawingml/(?:2006/)?main$`), 'a'],
  [/^http:\/\/schemas\.microsoft\.com\/office\/word\/2010\/wordml$/, 'w14'],
  [/^urn:schemas-microsoft-com:vml$/, 'v'],
  [new RegExp(String.raw`${OOXML}|^http://schemas\.microsoft\.com/office/|^urn:schemas-microsoft-com:`), 'office'],
];

export interface XmlNode {
  /** Such as `w:p`. Office's other namespaces are all `office:`, and unknown ones `foreign:`. */
  name: string;
  /** An attribute of the element's own vocabulary has no prefix. */
  attributes: Record<string, string | undefined>;
  children: XmlNode[];
  text: string;
}

export const localName = ({ name }: XmlNode): string => name.slice(name.indexOf(':') + 1);

export const childOf = (node: XmlNode | undefined, name: string): XmlNode | undefined =>
  node?.children.find((child) => child.name === name);

export const settingOf = (node: XmlNode | undefined, name: string): string | undefined =>
  childOf(node, name)?.attributes.val;

export const isTrue = (value: string | undefined): boolean => /^\s*(?:1|true|on)\s*$/.test(value ?? '');

/** A switch is on when it is there, unless it says otherwise. */
export const isOn = (node: XmlNode | undefined): boolean =>
  node !== undefined && !/^\s*(?:0|false|off)\s*$/.test(node.attributes.val ?? '');

/** In document order, without what is inside elements named `boundary`. */
export function descendants(node: XmlNode, boundary = '', found: XmlNode[] = []): XmlNode[] {
  for (const child of node.children) {
    found.push(child);
    if (child.name !== boundary) descendants(child, boundary, found);
  }
  return found;
}

export const textWithin = (node: XmlNode): string =>
  descendants(node)
    .map((each) => (localName(each) === 't' ? each.text : ''))
    .join('');

/** `budget` counts the elements of all of a document's parts. */
export function parseXml(bytes: Uint8Array, budget: { elements: number }): XmlNode {
  const top: XmlNode = { name: '', attributes: {}, children: [], text: '' };
  const open = [top];
  const prefixes = new Map<string, string>();
  const prefixOf = (uri: string): string => {
    const prefix = prefixes.get(uri) ?? PREFIXES.find(([pattern]) => pattern.test(uri))?.[1] ?? 'foreign';
    prefixes.set(uri, prefix);
    return prefix;
  };
  const parser = new SaxesParser({ xmlns: true, position: false });
  const addText = (text: string): void => {
    (open.at(-1) ?? top).text += text;
  };
  const addRemark = (text: string): void => {
    top.text += `${text}\n\n`;
  };
  parser.on('doctype', () => {
    throw new Unreadable('The document has a DTD, which Word does not allow.');
  });
  parser.on('error', () => {
    throw new Unreadable('The document is damaged: its XML is not well formed.');
  });
  parser.on('opentag', (tag) => {
    if (open.length > MAX_DEPTH) throw new Unreadable(`The document is nested over ${MAX_DEPTH} levels deep.`);
    if (++budget.elements > MAX_ELEMENTS)
      throw new Unreadable(`Too large: the document has over ${MAX_ELEMENTS / 1e6} million elements.`);
    const prefix = prefixOf(tag.uri);
    const node: XmlNode = { name: `${prefix}:${tag.local}`, attributes: {}, children: [], text: '' };
    for (const { uri, local, name, value } of Object.values(tag.attributes)) {
      if (name === 'xmlns' || name.startsWith('xmlns:')) continue;
      const isOwn = uri === '' ? prefix !== 'w' : prefixOf(uri) === prefix;
      node.attributes[isOwn ? local : `${prefixOf(uri)}:${local}`] = value;
    }
    const needs = node.name === 'mc:Choice' ? (node.attributes.Requires?.match(/\S+/g) ?? []) : [];
    if (needs.some((need) => prefixOf(parser.resolve(need) ?? '') === 'foreign')) node.name = 'foreign:Choice';
    open.at(-1)?.children.push(node);
    open.push(node);
  });
  parser.on('closetag', () => open.pop());
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('comment', addRemark);
  parser.on('processinginstruction', ({ body }) => addRemark(body));
  parser.write(decodeText(bytes)).close();
  const [root = top] = top.children;
  if (top.text.trim()) root.children.push({ name: 'xml:comment', attributes: {}, children: [], text: top.text.trim() });
  return root;
}
