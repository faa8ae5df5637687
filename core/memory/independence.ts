import { countIndependent } from '../provenance/independence.ts';
import { type SeenSource, sightingsIn } from './seen.ts';
import type { Statement } from './statement.ts';

const NEIGHBOURS = 4;
const FEWEST_TERMS = 4;
const TWIN_SHARE = 0.6;
/** Two writers do not arrive at the same sentence of this many words. */
const TELLING_WORDS = 20;
const MOST_COMPARED = 30;
const BOILERPLATE = /\b(?:cookies?|copyright|rights reserved|privacy|newsletter|subscribe|sign (?:in|up)|terms of)\b|©/;

/** A source, and the sentence in it that supports a claim. */
export interface Witness {
  source: SeenSource;
  statement: Statement;
}

interface Print extends Pick<SeenSource, 'site' | 'recordId'> {
  own: Set<string>;
  neighbours: Set<string>[];
  passage: Set<string>;
}

const pairsOf = ({ words }: Statement): Set<string> =>
  new Set(words.slice(1).map((word, at) => `${words[at]} ${word}`));

function overlap(a: Set<string>, b: Set<string>): number {
  return [...a].filter((pair) => b.has(pair)).length / Math.max(1, Math.min(a.size, b.size));
}

/** Only the prose around the sentence counts, since a mirror brings its own menus and footers. */
function printOf(witness: Witness): Print {
  const prose = sightingsIn(witness.source)
    .map(({ statement }) => statement)
    .filter(
      (each) =>
        each === witness.statement || (each.terms.size >= FEWEST_TERMS && !BOILERPLATE.test(each.words.join(' '))),
    );
  const at = prose.indexOf(witness.statement);
  const around = [...prose.slice(Math.max(0, at - NEIGHBOURS), at), ...prose.slice(at + 1, at + 1 + NEIGHBOURS)];
  const [own, neighbours] = [pairsOf(witness.statement), around.map(pairsOf)];
  const { site, recordId } = witness.source;
  return { site, recordId, own, neighbours, passage: new Set([own, ...neighbours].flatMap((pairs) => [...pairs])) };
}

function isCopy(a: Print, b: Print): boolean {
  const twins = a.neighbours.filter((ours) => b.neighbours.some((theirs) => overlap(ours, theirs) >= TWIN_SHARE));
  const isSameWording = overlap(a.own, b.own) >= TWIN_SHARE;
  if (twins.length + Number(isSameWording) >= 2) return true;
  if (isSameWording && Math.min(a.own.size, b.own.size) >= TELLING_WORDS) return true;
  return overlap(a.passage, b.passage) >= 0.8;
}

export const independentWitnesses = (witnesses: readonly Witness[]): number =>
  countIndependent(witnesses.slice(0, MOST_COMPARED).map(printOf), isCopy);
