import type { DefaultTreeAdapterMap, Token } from 'parse5';
import type { ValueNode } from '../../content/dom/value-node.ts';
import type { Stretch } from '../../core/text/edits.ts';
import { LITERAL_BRACKET } from '../../core/text/markup.ts';
import { addStandIns, harmlessName } from './disarm.ts';
import { NodeMaker } from './names.ts';
import { parseHtml } from './parse.ts';

type Parsed = DefaultTreeAdapterMap;

/** Where a slot's text stands in the source. For an attribute, that takes in its name. */
export interface Anchor {
  stretches: Stretch[];
  /** An attribute's name in the source. */
  name?: string;
}

export type Anchors = Map<ValueNode, Anchor>;

/** Rows with no table around them would lose their tags, and so their styles. */
const TABLE_PART = /^[^<]*<(?:tr|td|th|tbody|thead|tfoot)[\s>]/i;

/** Builds the page node by node, so that the browser's own parser, which loads ahead, never sees the source. */
export function build(page: Document, source: string): Anchors {
  const anchors: Anchors = new Map();
  const maker = new NodeMaker(page);
  const lead = TABLE_PART.test(source) ? '<table>' : '';
  const stretchOf = ({ startOffset, endOffset }: Token.Location): Stretch => ({
    start: startOffset - lead.length,
    end: endOffset - lead.length,
  });

  function addText(parent: Node, parts: Parsed['textNode'][]): void {
    const text = parts.map(({ value }) => value).join('');
    const stretches: Stretch[] = [];
    for (const { sourceCodeLocation } of parts) {
      if (!sourceCodeLocation) throw new Error('Some text has no place in the source.');
      const [last, next] = [stretches.at(-1), stretchOf(sourceCodeLocation)];
      if (last && last.end >= next.start) last.end = next.end;
      else stretches.push(next);
    }
    anchors.set(parent.appendChild(page.createTextNode(text.replaceAll(LITERAL_BRACKET, '<'))), { stretches });
  }

  function addAttributes(element: Element, { attrs, sourceCodeLocation }: Parsed['element']): void {
    for (const { name: local, prefix, value } of attrs) {
      const name = prefix ? `${prefix}:${local}` : local;
      const slot = maker.attribute(harmlessName(element, name, value));
      // What the element cannot hold is left to be found among the strays.
      if (!slot || element.hasAttribute(slot.name)) continue;
      slot.value = value.replaceAll(LITERAL_BRACKET, '<');
      element.setAttributeNode(slot);
      const location = sourceCodeLocation?.attrs?.[name] ?? sourceCodeLocation?.attrs?.[name.toLowerCase()];
      if (location) anchors.set(slot, { stretches: [stretchOf(location)], name });
    }
    addStandIns(element);
  }

  function addElement(parent: Node, node: Parsed['element'] | Parsed['template']): void {
    const declaresRoot = 'content' in node && node.attrs.some(({ name }) => name === 'shadowrootmode');
    const root = declaresRoot ? shadowRootOf(parent) : undefined;
    const element = maker.element(node.namespaceURI, node.tagName);
    addAttributes(element, node);
    if ('content' in node) addChildren(root ?? (element as HTMLTemplateElement).content, node.content);
    else addChildren(element, node);
    parent.appendChild(element);
  }

  function addChildren(parent: Node, { childNodes }: Parsed['parentNode']): void {
    const texts: Parsed['textNode'][] = [];
    for (const [index, node] of childNodes.entries()) {
      if ('tagName' in node) addElement(parent, node);
      else if ('data' in node && node.sourceCodeLocation)
        anchors.set(parent.appendChild(page.createComment(node.data)), {
          stretches: [stretchOf(node.sourceCodeLocation)],
        });
      else if ('value' in node) {
        texts.push(node);
        if (childNodes[index + 1]?.nodeName !== '#text') addText(parent, texts.splice(0));
      }
    }
  }

  addChildren(page, parseHtml(lead + source));
  return anchors;
}

function shadowRootOf(host: Node): ShadowRoot | undefined {
  try {
    return (host as Element).attachShadow({ mode: 'open' });
  } catch {
    // It cannot have one, or has one already. The template then stays a template.
    return undefined;
  }
}
