import { type Clause, isNumber, type Statement } from './statement.ts';
import { termOf } from './terms.ts';

const FEWEST_SHARED_TERMS = 2;

export type Bearing = 'supports' | 'contradicts' | 'names_another' | 'unrelated';

/** How a seen sentence bears on a claim. It supports it only if it holds every term of the claim. */
export function bearingOf(claim: Statement, seen: Statement): Bearing {
  const missing = [...claim.terms].filter((term) => !seen.terms.has(term));
  const shared = claim.terms.size - missing.length;
  if (shared < FEWEST_SHARED_TERMS || shared < missing.length) return 'unrelated';
  if (seen.hedges.some((hedge) => !claim.hedges.includes(hedge))) return 'unrelated';
  const isOpposite = differsInNegation(claim, seen);
  if (missing.length === 0) {
    if (isOpposite || movesNumber(claim, seen) || swapsNames(claim, seen)) return 'contradicts';
    if (respellsName(claim, seen) || respellsName(seen, claim)) return 'names_another';
    return seen.isDirective && !claim.isDirective ? 'unrelated' : 'supports';
  }
  if (isOpposite) return 'unrelated';
  const extra = [...seen.terms].filter((term) => !claim.terms.has(term));
  if (missing.every(isNumber)) return extra.some(isNumber) ? 'contradicts' : 'unrelated';
  const mayBeName = (term: string): boolean => !isNumber(term) && (claim.names.size === 0 || claim.names.has(term));
  return missing.every(mayBeName) && extra.some((term) => seen.names.has(term)) ? 'names_another' : 'unrelated';
}

/** Robert and Roberts have one stem. */
const respellsName = (own: Statement, other: Statement): boolean =>
  [...own.spellings].some(([term, word]) => other.names.has(term) && !other.words.includes(word));

function differsInNegation(claim: Statement, seen: Statement): boolean {
  // A negated aside, such as "which has no toll", is not about the claim.
  const negated = (own: Statement, other: Statement): Clause[] =>
    own.clauses.filter(
      ({ isNegated, terms }) => isNegated && (terms.length === 0 || terms.some((term) => other.terms.has(term))),
    );
  const [ours, theirs] = [claim.clauses.filter(({ isNegated }) => isNegated), negated(seen, claim)];
  if (claim.denies !== seen.denies || ours.length !== theirs.length) return true;
  if (ours.length === 0) return false;
  const covers = (whole: Clause, part: Clause): boolean =>
    part.terms.every((term) => whole.terms.includes(term) || !claim.terms.has(term) || !seen.terms.has(term));
  return !ours.every((clause) => theirs.some((other) => covers(other, clause) || covers(clause, other)));
}

/** "300 m long and 20 m wide" holds every term of "20 m long". */
function movesNumber(claim: Statement, seen: Statement): boolean {
  const numbered = seen.clauses.filter(({ terms }) => terms.some(isNumber));
  return claim.clauses.some(({ terms }) => {
    const fit = (clause: Clause): number => {
      const words = clause.terms.filter((term) => !isNumber(term));
      return words.length === 0 ? 1 : words.filter((word) => terms.includes(word)).length / words.length;
    };
    const rivals = numbered.filter((clause) => !clause.terms.some((term) => isNumber(term) && terms.includes(term)));
    const rivalFit = Math.max(0, ...rivals.filter((clause) => !clause.terms.every(isNumber)).map(fit));
    return terms.filter(isNumber).some((number) => {
      const holders = numbered.filter((clause) => clause.terms.includes(number));
      return holders.every((clause) => fit(clause) < rivalFit) || changesNeighbour(number, claim, seen);
    });
  });
}

/** In "from 5 to 9" and "3 rooms with 2 beds", the word beside a number says what it counts. */
function changesNeighbour(number: string, claim: Statement, seen: Statement): boolean {
  const beside = ({ words }: Statement, side: number, term: string): string[] =>
    words.flatMap((word, at) => (word === term ? [words[at + side] ?? ''] : []));
  const others = [...seen.terms].filter((term) => isNumber(term) && term !== number);
  return [-1, 1].some((side) =>
    beside(claim, side, number).some(
      (word) =>
        (side === 1 ? termOf(word) !== '' && !claim.names.has(termOf(word)) : word === 'from' || word === 'to') &&
        !beside(seen, side, number).includes(word) &&
        others.some((other) => beside(seen, side, other).includes(word)),
    ),
  );
}

/** "Acme bought Borg" holds every term of "Borg bought Acme", and only the passive may turn them round. */
function swapsNames(claim: Statement, seen: Statement): boolean {
  const sidesOf = ({ words }: Statement, verb: string): string[][] => {
    const terms = words.map(termOf);
    const at = terms.indexOf(verb);
    // In "Oslo is the capital of Norway", the word between the names is no verb.
    if (words[at - 1] === 'the' || words[at - 1] === 's' || words[at + 1] === 'of') return [];
    const sides = [terms.slice(0, at), terms.slice(at + 1)].map((side) =>
      side.filter((term) => term && claim.terms.has(term) && (claim.names.has(term) || seen.names.has(term))),
    );
    return words[at + 1] === 'by' ? sides.reverse() : sides;
  };
  return [...claim.terms].some((verb) => {
    if (isNumber(verb) || (claim.names.has(verb) && seen.names.has(verb))) return false;
    const [[doer = [], object = []], [seenDoer = [], seenObject = []]] = [sidesOf(claim, verb), sidesOf(seen, verb)];
    return doer.some((name) => seenObject.includes(name)) && object.some((name) => seenDoer.includes(name));
  });
}
