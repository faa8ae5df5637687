export interface Piece {
  text: string;
  /** True if `text` names characters that would otherwise be invisible or reorder their neighbours. */
  isStandIn: boolean;
}

const UNSEEN_RUN = /(?:(?![\t\n\r])[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}\p{Default_Ignorable_Code_Point}])+/gu;
/** Emoji, Persian and Indic text need these, singly and after a character beyond ASCII. */
const HONEST_JOINER = /^(?:\ufe0f\u200d?|\u200c|\u200d)$/;
const LAST_ASCII = 0x7f;

export function reveal(text: string): Piece[] {
  const pieces: Piece[] = [];
  let position = 0;
  for (const { 0: run, index } of text.matchAll(UNSEEN_RUN)) {
    if (HONEST_JOINER.test(run) && text.charCodeAt(index - 1) > LAST_ASCII) continue;
    pieces.push({ text: text.slice(position, index), isStandIn: false }, { text: nameOf(run), isStandIn: true });
    position = index + run.length;
  }
  pieces.push({ text: text.slice(position), isStandIn: false });
  return pieces.filter((piece) => piece.text !== '');
}

function nameOf(run: string): string {
  const first = `U+${(run.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
  const others = [...run].length - 1;
  return others > 0 ? `${first} +${others}` : first;
}
