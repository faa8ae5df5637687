import { printParseErrorCode, visit } from 'jsonc-parser';

export const JSONC = { allowTrailingComma: true };
/** The parser recurses, so a deeper text could overflow its stack. */
const MAX_DEPTH = 64;

/** Throws the caller's refusal at the first mistake in JSON with comments. A text that passes is safe to parse. */
export function checkJsonc(text: string, refusal: (offset: number, what: string) => Error): void {
  let depth = 0;
  const enter = (offset: number): void => {
    if (++depth > MAX_DEPTH) throw refusal(offset, `more than ${MAX_DEPTH} levels of nesting`);
  };
  const leave = (): void => void depth--;
  const onError = (code: number, offset: number): never => {
    const words = printParseErrorCode(code).replace(/\B[A-Z]/g, ' $&');
    throw refusal(offset, words.toLowerCase());
  };
  visit(text, { onObjectBegin: enter, onArrayBegin: enter, onObjectEnd: leave, onArrayEnd: leave, onError }, JSONC);
}
