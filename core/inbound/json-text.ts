import { visit } from 'jsonc-parser';
import { type Edit, type Stretch, settleEdits } from '../text/edits.ts';
import { placeOf } from '../util/json.ts';
import { isIdKey, type Owner } from './cut.ts';
import { MAX_NESTING, OverLimit } from './limits.ts';

export interface Literal extends Stretch {
  value: string | number;
  place: string;
  depth: number;
  path: (string | number)[];
  /** The key that it stands under. Empty for a key itself. */
  field: string;
}

/** A failed parse is slow, so a text is given up on after this many. */
const MAX_FAILED_PARSES = 200;
const OPENING = /^(?:\{\s*"|\[\s*[[{"])/;

function parses(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** Where the bracket at `start` closes, or the end of the text. */
function endOfBrackets(text: string, start: number): number {
  let depth = 0;
  let isInString = false;
  for (let index = start; index < text.length; index++) {
    const character = text[index];
    if (isInString && character === '\n') return index;
    if (character === '"') isInString = !isInString;
    else if (isInString) index += Number(character === '\\');
    else if (character === '{' || character === '[') depth++;
    else if ((character === '}' || character === ']') && --depth === 0) return index + 1;
  }
  return text.length;
}

export const isJsonText = (text: string): boolean => /^\s*["[{]/.test(text) && parses(text.replace(/^\ufeff/, ''));

/** The JSON in a text: all of it, or values that begin a line or follow a label. */
export function findJson(text: string): Stretch[] {
  if (isJsonText(text)) return [{ start: Number(text.startsWith('\ufeff')), end: text.length }];
  const found: Stretch[] = [];
  let failures = 0;
  let position = 0;
  for (const { index: start } of text.matchAll(/[[{]/g)) {
    if (start < position || !opensJson(text, start)) continue;
    position = endOfBrackets(text, start);
    if (parses(text.slice(start, position))) found.push({ start, end: position });
    else if (++failures > MAX_FAILED_PARSES) break;
  }
  return found;
}

function opensJson(text: string, start: number): boolean {
  const before = text.slice(Math.max(0, start - 40), start);
  return /(?:^|\n|: )[ \t]*$/.test(before) && OPENING.test(text.slice(start, start + 100));
}

/** Every key, string and number of valid JSON, with its position. Unlike a parse, it keeps a repeated key. */
export function literalsIn(json: string, place: string, outerDepth: number): Literal[] {
  const literals: Literal[] = [];
  let depth = outerDepth;
  const enter = (): void => {
    if (++depth > MAX_NESTING) throw new OverLimit(MAX_NESTING, 'levels of nesting');
  };
  const leave = (): void => void depth--;
  const note = (value: unknown, start: number, length: number, path: Literal['path'], isKey = false): void => {
    if (typeof value !== 'string' && typeof value !== 'number') return;
    const field = isKey ? '' : (path.findLast((step) => typeof step === 'string') ?? '');
    literals.push({
      value,
      start,
      end: start + length,
      depth: depth + 1,
      place: path.reduce<string>(placeOf, place),
      path,
      field,
    });
  };
  enter();
  visit(json, {
    onObjectBegin: enter,
    onArrayBegin: enter,
    onObjectEnd: leave,
    onArrayEnd: leave,
    onObjectProperty: (key, start, length, _line, _column, path) => note(key, start, length, [...path(), key], true),
    onLiteralValue: (value, start, length, _line, _column, path) => note(value, start, length, path()),
  });
  return literals;
}

/** The edits to JSON that make these edits to one of its strings. Other escapes stay as they are. */
export function editsInLiteral(json: string, { start }: Stretch, edits: readonly Edit[]): Edit[] {
  let [index, position] = [0, start + 1];
  const positionOf = (wanted: number): number => {
    for (; index < wanted; index++) position += json[position] !== '\\' ? 1 : json[position + 1] === 'u' ? 6 : 2;
    return position;
  };
  return settleEdits(edits).map((edit) => ({
    start: positionOf(edit.start),
    end: positionOf(edit.end),
    text: JSON.stringify(edit.text).slice(1, -1),
  }));
}

/** Finds the nearest object with an id around a literal. The work is done at the first question. */
export function ownersIn(literals: readonly Literal[]): (literal: Literal) => Owner | undefined {
  let owners: Map<string, Owner> | undefined;
  const gather = (): Map<string, Owner> => {
    const found = new Map<string, Owner>();
    for (const { path, field, value } of literals) {
      if (field !== path.at(-1) || !isIdKey(field)) continue;
      const key = JSON.stringify(path.slice(0, -1));
      const owner = found.get(key) ?? { fields: {}, isListed: typeof path.at(-2) === 'number' };
      owner.fields[field] = value;
      found.set(key, owner);
    }
    return found;
  };
  return ({ path }) => {
    owners ??= gather();
    return path.map((_, length) => owners?.get(JSON.stringify(path.slice(0, length)))).findLast(Boolean);
  };
}
