import type { Carrier } from '../../core/model/passage.ts';
import { embeddedTexts } from '../../core/text/embedded.ts';
import { isProse } from '../../core/text/prose.ts';
import { isInTemplate } from '../dom/tree.ts';
import { trueAttribute } from '../dom/value-node.ts';
import { folded, SEEN, type Sight } from '../visibility/sight.ts';
import { toPiece } from './flagging.ts';
import { type Piece, SCRIPT_OWNED } from './piece.ts';
import { isTyped } from './typed.ts';

const SHORTEST = 7;
const LONGEST_HONEST_NAME = 80;
const LABELS = new Set([
  'aria-label',
  'aria-description',
  'aria-roledescription',
  'aria-valuetext',
  'aria-placeholder',
  'aria-braillelabel',
]);
/** Values that are code. They are read only when they look like a sentence. */
const TECHNICAL =
  /^(?:class|id|style|src|srcset|sizes|href|action|rel|type|role|name|for|d|points|viewBox|transform|fill|stroke.*|xmlns.*|xlink:href|media|allow|sandbox|integrity|nonce|target|loading|decoding|poster|item(?:type|prop)|property|aria-.*|on[a-z]+)$/;
const SENTENCE = /(?:^| )[A-Za-z']+(?:[,.:;]? [A-Za-z']+){5}|[^\0-\x7f]{4}/;
const WORDY_ADDRESS = /[?#].*?(?:(?:\+|%20| )[^+% ]{1,30}){4}|[?#].*?(?:%[89a-f][\da-f]){24}/i;
const ENCODED = /^[\w+/=%-]{32,}$/;
const NAMED_BY_RIGHT = 'a[href],button,input,select,textarea,summary,iframe,nav,main,form,[role],[tabindex]';

const HOW: Partial<Record<Carrier, Sight>> = {
  aria: folded('in a label for screen readers'),
  alt: folded('in the alternative text of a picture'),
  title: folded('in a tooltip'),
  metadata: folded('in the metadata of the page'),
  'hidden-input': folded('in a hidden form field'),
  link: folded('in the address of a link'),
};
const IN_AN_ATTRIBUTE = folded('in an attribute');

function carrierOf(element: Element, name: string, value: string): Carrier | undefined {
  if (LABELS.has(name)) return 'aria';
  if (name === 'alt' || name === 'title') return name;
  if (name === 'content' && element.localName === 'meta') return isSetting(element) ? 'attribute' : 'metadata';
  if (name === 'value' && (element as HTMLInputElement).type === 'hidden') return 'hidden-input';
  if (name === 'href' && WORDY_ADDRESS.test(value.slice(0, 2000))) return 'link';
  // A frame's own document is read inside the frame.
  if (name === 'srcdoc') return undefined;
  if (TECHNICAL.test(name)) return SENTENCE.test(value) ? 'attribute' : undefined;
  return name.startsWith('data-') ? 'data-attribute' : 'attribute';
}

/** Metadata that the browser or the page's scripts act on. */
function isSetting(meta: Element): boolean {
  const content = meta.getAttribute('content') ?? '';
  const isNamed = /viewport|robots|csrf|token|verif|referrer|scheme|format-detection/i.test(
    meta.getAttribute('name') ?? '',
  );
  return isNamed || meta.hasAttribute('http-equiv') || /^[[{%]/.test(content) || /^[!-~]+$/.test(content);
}

function sightOf(element: Element, name: string, carrier: Carrier, value: string, judge: () => Sight): Sight {
  const usual = HOW[carrier] ?? IN_AN_ATTRIBUTE;
  if (isInTemplate(element)) return usual;
  const isShownInField =
    name === 'placeholder' || (name === 'value' && carrier === 'attribute' && element.localName === 'input');
  if (isShownInField) return judge().visibility === 'seen' ? SEEN : usual;
  if (carrier !== 'aria' && carrier !== 'alt' && carrier !== 'title') return usual;
  const isShort = value.length <= LONGEST_HONEST_NAME;
  // A picture is hidden in many honest ways until it has loaded.
  const mayBeHonest = element.firstChild || element.localName === 'img' || (isShort && element.matches(NAMED_BY_RIGHT));
  if (mayBeHonest || !isProse(value)) return usual;
  // A label on nothing that can be seen describes nothing. Icons have no size until their font or sheet arrives.
  const host = judge();
  if (host.visibility !== 'camouflaged' || (isShort && host.way === 'shrunk')) return usual;
  return { ...host, how: `${usual.how} on an element that is ${host.how}` };
}

/** `judge` says whether the element itself is seen, and is called only when that matters. */
export function readAttributes(element: Element, judge: () => Sight): Piece[] {
  const pieces: Piece[] = [];
  for (const name of element.getAttributeNames()) {
    const value = trueAttribute(element, name);
    const carrier = value.length < SHORTEST ? undefined : carrierOf(element, name, value);
    if (!carrier || !(carrier === 'link' || isProse(value) || ENCODED.test(value)) || isTyped(value)) continue;
    const sight = sightOf(element, name, carrier, value, judge);
    // Of a script's JSON only the guilty string counts, so that the rest still parses without it.
    const isJson = SCRIPT_OWNED.has(carrier) && /^\s*(?:\{\s*"|\[\s*[[{"])/.test(value);
    for (const { start, end, text } of isJson
      ? embeddedTexts(value, 'json')
      : [{ start: 0, end: value.length, text: value }]) {
      const piece = toPiece(text, carrier, sight, () => [{ valueNode: attributeNode(element, name), start, end }]);
      if (piece) pieces.push(piece);
    }
  }
  return pieces;
}

function attributeNode(element: Element, name: string): Attr {
  // A name in upper case, which only a script can set, is not found by name.
  return element.getAttributeNode(name) ?? ([...element.attributes].find((each) => each.name === name) as Attr);
}
