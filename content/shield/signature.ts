/** Makes each stand-in unlike any other, so that a copy of it says which text it stands for. */

import { STAND_IN_END, STAND_IN_MARK } from '../../core/model/shield.ts';
import { originalOf, remember } from '../dom/stand-ins.ts';
import { FIGURE_SPACE } from './spaces.ts';

/** A digit is so many marks after a blank. With a narrow blank's own mark, that stays short of `STAND_IN_END`. */
const BASE = 6;
const DIGITS = 6;
/** A mark after a plain space would stop a line from breaking there. */
const BLANK = /[^ \t\r\n\u200b\ufeff]/g;
const MAX_ATTEMPTS = 2000;

let tell: ((standIn: string, original: string) => void) | undefined;

export function onSigned(listener: typeof tell): void {
  tell = listener;
}

/** The number follows from the text, so that another page does not take this stand-in for one of its own. */
function numberOf(text: string): number {
  let number = 0;
  for (let i = 0; i < text.length; i++) number = (number * 31 + text.charCodeAt(i)) % 1_000_003;
  return number;
}

function withNumber(blanks: string, number: number, attempt: number): string {
  let capacity = 1;
  const marked = blanks.replace(BLANK, (blank) => {
    if (capacity === BASE ** DIGITS) return blank;
    const digit = Math.floor((number + attempt) / capacity) % BASE;
    capacity *= BASE;
    return blank + STAND_IN_MARK.repeat(digit);
  });
  // Once a short stand-in has run out of numbers, its end grows.
  return marked + STAND_IN_END + STAND_IN_MARK.repeat(Math.floor(attempt / capacity));
}

function sign(blanks: string, original: string): string {
  const number = numberOf(original);
  for (let attempt = 0; ; attempt++) {
    const standIn = withNumber(blanks, number, attempt);
    const owner = originalOf(standIn);
    if (owner === undefined) {
      remember(standIn, original);
      tell?.(standIn, original);
    }
    if (owner === undefined || owner === original || attempt === MAX_ATTEMPTS) return standIn;
  }
}

/** `blanks` has the plain spaces of `text`, of which those at either end stay outside the stand-in. */
export function signed(blanks: string, text: string): string {
  const start = text.search(/[^ \t\r\n]/);
  if (start < 0) return blanks;
  let end = text.length;
  while (' \t\r\n'.includes(text.charAt(end - 1))) end--;
  const core = blanks.slice(start, blanks.length - (text.length - end));
  return text.slice(0, start) + sign(core, text.slice(start, end)) + text.slice(end);
}

/** A short stand-in, for text that takes no room. */
export const token = (text: string): string => sign(FIGURE_SPACE.repeat(DIGITS), text);
