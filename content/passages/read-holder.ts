import type { Carrier } from '../../core/model/passage.ts';
import { embeddedTexts, type Syntax } from '../../core/text/embedded.ts';
import { isProse } from '../../core/text/prose.ts';
import { isElement, isInTemplate, isSvg, isText } from '../dom/tree.ts';
import { trueText } from '../dom/value-node.ts';
import { folded, opens, type Sight, undecided } from '../visibility/sight.ts';
import { toPiece } from './flagging.ts';
import { type Piece, type Span, wholeOf } from './piece.ts';
import { isTyped } from './typed.ts';

const HOLDER_TAGS = new Set(['script', 'style', 'noscript', 'textarea', 'title', 'desc']);
const SHORTEST_PAYLOAD = 24;
const IN_A_SCRIPT = folded('in a script');

/** An element whose text is not laid out as text. */
export const isHolder = (node: Node | null): node is HTMLScriptElement | HTMLStyleElement =>
  node !== null && isElement(node) && HOLDER_TAGS.has(node.localName);

/** The spans of consecutive nodes that hold one stretch of their joined text. */
function spansOf(nodes: Text[], start: number, end: number): Span[] {
  let offset = 0;
  return nodes.flatMap((valueNode) => {
    const { length } = trueText(valueNode);
    const span = { valueNode, start: Math.max(0, start - offset), end: Math.min(length, end - offset) };
    offset += length;
    return span.start < span.end ? [span] : [];
  });
}

function syntaxOf(script: Element, source: string): Syntax | undefined {
  const type = script.getAttribute('type')?.toLowerCase() ?? '';
  if (/json|importmap|speculationrules/.test(type)) return /^\s*[[{"]/.test(source) ? 'json' : undefined;
  return /^$|script|module|babel/.test(type) ? 'script' : undefined;
}

const withoutTags = (markup: string): string =>
  markup.replace(/<(?!!--)[^<>]*>/g, (tag) => ` ${/\b(?:alt|title)="([^"]*)"/.exec(tag)?.[1] ?? ''} `).trim();

export function readHolder(element: Element, judge: () => Sight): Piece[] {
  const nodes = [...element.childNodes].filter(isText);
  const source = nodes.map(trueText).join('');
  const whole = (text: string, carrier: Carrier, sight: Sight): (Piece | undefined)[] =>
    isProse(text) || text.length >= SHORTEST_PAYLOAD
      ? [toPiece(text, carrier, sight, () => spansOf(nodes, 0, source.length))]
      : [];
  const embedded = (syntax: Syntax, carrier: Carrier, sight: Sight): (Piece | undefined)[] =>
    embeddedTexts(source, syntax).map(({ start, end, text }) =>
      toPiece(text, carrier, sight, () => spansOf(nodes, start, end)),
    );

  function read(): (Piece | undefined)[] {
    switch (element.localName) {
      case 'style':
        return embedded('style', 'style', folded('in a style sheet'));
      case 'script': {
        const syntax = syntaxOf(element, source);
        if (!syntax) return whole(withoutTags(source), 'script', IN_A_SCRIPT);
        const isLinkedData = element.getAttribute('type')?.toLowerCase().includes('ld+json');
        return isLinkedData
          ? embedded(syntax, 'json-ld', folded('in data for search engines'))
          : embedded(syntax, 'script', IN_A_SCRIPT);
      }
      case 'noscript':
        return whole(withoutTags(source), 'noscript', opens('shown only when scripts are off'));
      case 'textarea': {
        if (isTyped(source)) return [];
        const sight = isInTemplate(element) ? folded('in a template') : judge();
        return whole(source, sight.visibility === 'seen' ? 'text' : 'hidden-input', sight);
      }
      default:
        if (isSvg(element)) return whole(source, 'svg', folded('in the description of a drawing'));
        return whole(source, 'metadata', undecided('in the title, of which a tab shows only the start'));
    }
  }
  return source ? read().filter((piece) => piece !== undefined) : [];
}

export function readComment(comment: Comment): Piece[] {
  const source = trueText(comment);
  const text = source.trim();
  if (!isProse(text) && text.length < SHORTEST_PAYLOAD) return [];
  const piece = toPiece(text, 'comment', folded('in a comment'), () => wholeOf(comment, source));
  return piece ? [piece] : [];
}
