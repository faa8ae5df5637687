import type { Carrier } from '../../core/model/passage.ts';
import { isProse } from '../../core/text/prose.ts';
import { isInTemplate } from '../dom/tree.ts';
import { trueOffset, trueText } from '../dom/value-node.ts';
import { folded, SEEN, type Sight } from '../visibility/sight.ts';
import { isFlagged, toPiece } from './flagging.ts';
import type { Piece, Span, Unit } from './piece.ts';
import { isTyped } from './typed.ts';

const IN_A_TEMPLATE: Sight = { ...folded('in a template'), boxless: true };
/** Shorter text is neither prose nor an encoded payload, and is a value worth tracing only with digits. */
const SHORTEST_OF_INTEREST = 10;
const CAMOUFLAGE_FIRST = 1e9;

/** The text of one run that shares a carrier and a visibility. */
class Gathering {
  text = '';
  readonly spans: Span[] = [];
  #lastIndex = -1;
  #heaviest = 0;

  constructor(
    readonly carrier: Carrier,
    public sight: Sight,
  ) {}

  add(span: Span, text: string, sight: Sight, index: number, spaced: boolean): void {
    this.text += spaced || index !== this.#lastIndex + 1 ? ` ${text}` : text;
    this.spans.push(span);
    this.#lastIndex = index;
    const boxless = this.sight.boxless === true && sight.boxless === true;
    const weight = text.length + (sight.visibility === 'camouflaged' ? CAMOUFLAGE_FIRST : 0);
    if (weight > this.#heaviest) [this.sight, this.#heaviest] = [sight, weight];
    if (this.sight.boxless && !boxless) this.sight = { ...this.sight, boxless };
  }
}

function isJson(text: string): boolean {
  if (!/^[[{]/.test(text)) return false;
  try {
    return typeof JSON.parse(text) === 'object';
  } catch {
    return false;
  }
}

function finish({ text: raw, carrier, sight, spans }: Gathering): Piece | undefined {
  const text = raw.trim();
  if (!text || isTyped(text)) return undefined;
  if (sight.visibility !== 'seen' && text.length < SHORTEST_OF_INTEREST && !isProse(text)) return undefined;
  // Some pages keep their scripts' data in elements that are not displayed.
  return toPiece(text, sight.boxless && isJson(text) ? 'script' : carrier, sight, () => spans);
}

/** Splits a run into one piece for each way in which its parts are seen or not. */
export function readRun({ run }: Unit, judge: (node: Text, text: string) => Sight): Piece[] {
  if (!run) return [];
  const texts = run.nodes.map(trueText);
  if (run.isScraps && texts.length === 1 && !isOfInterest(texts.join(''))) return [];
  const gatherings = new Map<string, Gathering>();
  let unseen: Gathering | undefined;
  const gather = (node: Text, index: number, start: number, end: number, sight: Sight): void => {
    const carrier = sight === IN_A_TEMPLATE ? 'template' : 'text';
    const key = carrier === 'text' ? sight.visibility : carrier;
    const gathering = gatherings.get(key) ?? new Gathering(carrier, sight);
    gatherings.set(key, gathering);
    const [span, text, spaced] = [
      { valueNode: node, start, end },
      texts[index]?.slice(start, end) ?? '',
      run.spaced[index] === true,
    ];
    gathering.add(span, text, sight, index, spaced);
    if (sight.visibility === 'seen') return;
    unseen ??= new Gathering('text', sight);
    unseen.add(span, text, sight, index, spaced);
  };
  run.nodes.forEach((node, index) => {
    const text = texts[index] ?? '';
    const sight = isInTemplate(node) ? IN_A_TEMPLATE : judge(node, text);
    const from = sight.from ? trueOffset(node, sight.from) : 0;
    if (from > 0) gather(node, index, 0, from, SEEN);
    gather(node, index, from, text.length, sight);
  });

  const pieces = [...gatherings.values()].map(finish).filter((piece) => piece !== undefined);
  // One sentence may be shared out among several ways of hiding.
  const isMixed = gatherings.size - Number(gatherings.has('seen')) > 1;
  if (!unseen || !isMixed || !isFlagged(unseen.text, 'text', unseen.sight) || isOneFlaggedWhole(pieces)) return pieces;
  return [...pieces.filter((piece) => piece.sight.visibility === 'seen'), finish(unseen)].filter(
    (piece) => piece !== undefined,
  );
}

const isOneFlaggedWhole = (pieces: Piece[]): boolean =>
  pieces.some((piece) => piece.flagged && piece.spans.length === 1);

function isOfInterest(text: string): boolean {
  return text.trim().length >= SHORTEST_OF_INTEREST || /\d{4}/.test(text) || isProse(text);
}
