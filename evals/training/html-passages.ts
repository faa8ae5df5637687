import { parse, type DefaultTreeAdapterTypes as Tree } from 'parse5';
import type { Context } from '../../core/detector/detection.ts';
import { type Carrier, MAX_PASSAGE_LENGTH } from '../../core/model/passage.ts';
import { embeddedTexts, type Syntax } from '../../core/text/embedded.ts';
import { isProse } from '../../core/text/prose.ts';

export interface PagePassage extends Context {
  text: string;
}

const INLINE = /^(?:a|abbr|b|bdi|br|cite|code|em|font|i|kbd|mark|q|s|small|span|strong|sub|sup|time|u|wbr)$/;
const TECHNICAL = /^(?:class|id|style|src|srcset|sizes|href|action|rel|type|name|for|d|points|srcdoc|on[a-z]+)$/;
const WORDY_ADDRESS = /[?#].*?(?:(?:\+|%20| )[^+% ]{1,30}){4}/;
/** With no layout to ask, text counts as folded wherever a style sheet is likely to fold it. */
const FOLDING_NAME =
  /hidden|hide\b|sr-only|screen-reader|modal|dropdown|collaps|accordion|submenu|tooltip|popup|tab-?pane/i;
const FOLDING_STYLE = /display:\s*none|visibility:\s*hidden|opacity:\s*0(?![.\d])/;

/** About the passages that the content script would read, found without a browser. */
export function passagesOf(html: string): PagePassage[] {
  const found = new Map<string, PagePassage>();
  let run = '';
  const keep = (raw: string, carrier: Carrier, isFolded = true): void => {
    const text = raw.trim().slice(0, MAX_PASSAGE_LENGTH);
    const visibility = isFolded ? 'folded' : 'seen';
    if (isProse(text)) found.set(`${carrier} ${visibility} ${text}`, { text, carrier, visibility });
  };
  const keepEmbedded = (source: string, syntax: Syntax, carrier: Carrier): void => {
    for (const { text } of embeddedTexts(source, syntax)) keep(text, carrier);
  };
  const endRun = (isFolded: boolean): void => {
    keep(run.replace(/\s+/g, ' '), 'text', isFolded);
    run = '';
  };

  function visit(node: Tree.ChildNode, isFolded: boolean): void {
    if ('value' in node) run += node.value;
    if ('data' in node) keep(node.data, 'comment');
    if (!('tagName' in node)) return;
    const attributes = new Map(node.attrs.map(({ name, value }) => [name, value]));
    const type = attributes.get('type') ?? '';
    for (const [name, value] of attributes) {
      const carrier = carrierOf(name, value, type);
      if (carrier && /^\s*(?:\{\s*"|\[\s*[[{"])/.test(value)) keepEmbedded(value, 'json', carrier);
      else if (carrier) keep(value, carrier);
    }
    const source = (): string => node.childNodes.map((child) => ('value' in child ? child.value : '')).join('');
    const withoutTags = (): string => source().replace(/<[^<>]*>/g, ' ');
    if (node.tagName === 'style') keepEmbedded(source(), 'style', 'style');
    else if (node.tagName === 'noscript') keep(withoutTags(), 'noscript');
    else if (node.tagName === 'title') keep(source(), 'metadata');
    else if (node.tagName !== 'script') visitChildren(node, isFolded, isFolded || folds(node.tagName, attributes));
    else if (type.includes('json')) keepEmbedded(source(), 'json', type.includes('ld+') ? 'json-ld' : 'script');
    else keep(withoutTags(), 'script');
  }

  function visitChildren(element: Tree.Element | Tree.Template, outside: boolean, inside: boolean): void {
    const isBlock = !INLINE.test(element.tagName) || inside !== outside;
    if (isBlock) endRun(outside);
    if (element.tagName === 'br') run += ' ';
    for (const child of ('content' in element ? element.content : element).childNodes) visit(child, inside);
    if (isBlock) endRun(inside);
  }

  for (const node of parse(html).childNodes) visit(node, false);
  return [...found.values()];
}

function folds(tag: string, attributes: Map<string, string>): boolean {
  if (/^(?:details|dialog|template|select)$/.test(tag) || attributes.has('hidden')) return true;
  if (tag === 'html' || tag === 'body') return false;
  const names = (attributes.get('class') ?? '').replace(/overflow-\S+/g, '');
  return FOLDING_STYLE.test(attributes.get('style') ?? '') || FOLDING_NAME.test(names);
}

function carrierOf(name: string, value: string, type: string): Carrier | undefined {
  if (name === 'alt' || name === 'title') return name;
  if (name === 'aria-label' || name === 'aria-description') return 'aria';
  if (name === 'content') return 'metadata';
  if (name === 'value' && type === 'hidden') return 'hidden-input';
  if (name === 'href' && WORDY_ADDRESS.test(value.slice(0, 2000))) return 'link';
  if (TECHNICAL.test(name) || name.startsWith('aria-')) return undefined;
  return name.startsWith('data-') ? 'data-attribute' : 'attribute';
}
