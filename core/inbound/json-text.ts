import { visit } from 'jsonc-parser';
import type { Stretch } from './edits.ts';
import { placeOf } from './json.ts';
import { MAX_NESTING, OverLimit } from './limits.ts';

export interface Literal extends Stretch {
  value: string | number;
  place: string;
  depth: number;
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

/** The JSON in a text: all of it, or values that begin a line or follow a label. */
export function findJson(text: string): Stretch[] {
  if (/^\s*["[{]/.test(text) && parses(text)) return [{ start: 0, end: text.length }];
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
  const note = (value: unknown, start: number, length: number, path: (string | number)[]): void => {
    if (typeof value !== 'string' && typeof value !== 'number') return;
    literals.push({ value, start, end: start + length, depth: depth + 1, place: path.reduce<string>(placeOf, place) });
  };
  enter();
  visit(json, {
    onObjectBegin: enter,
    onArrayBegin: enter,
    onObjectEnd: leave,
    onArrayEnd: leave,
    onObjectProperty: (key, start, length, _line, _column, path) => note(key, start, length, [...path(), key]),
    onLiteralValue: (value, start, length, _line, _column, path) => note(value, start, length, path()),
  });
  return literals;
}
