/** What comes before a letter. Each break is also all the weaker ones. */
export const NO_BREAK = 0;
export const WORD_BREAK = 1;
export const CLAUSE_BREAK = 2;
export const SENTENCE_BREAK = 3;

/** A text's letters and digits, without case, accents or separators. The arrays run in parallel. */
export interface Letters {
  codes: number[];
  /** One longer than the others: the text ends with a sentence break. */
  breaks: number[];
  /** Where each letter stands in the text. */
  offsets: number[];
}

/** What `foldUnit` gives for a character that is no letter or digit. */
const SEPARATOR = 1;
export const CLAUSE_MARK = 2;
export const SENTENCE_MARK = 3;
export const ACCENT = 4;
const FULL_STOP = 46;
/** No word is this long, so it must be several run together. */
const RUN_TOGETHER = 22;
const VARIANTS = 'ıłđøßأإآىیکةς';
const PLAIN_FORMS = 'ildosاااييكهσ';

/** Arabic and Hebrew write "and", "for", "the" and the like as part of the next word. */
export const PREFIX_LETTERS: ReadonlySet<number> = new Set(Array.from('وفبلاוהלבשמ', (letter) => letter.charCodeAt(0)));
export const MOST_PREFIX_LETTERS = 3;

const folded = new Uint16Array(0x10000);

/** A UTF-16 unit's letter or digit without case or accent, or else the kind of mark that it is. */
export function foldUnit(unit: number): number {
  return folded[unit] || fold(unit);
}

/** Dropping separators makes "e-mail", "email" and "e m a i l" one spelling. */
export function lettersOf(text: string): Letters {
  const codes: number[] = [];
  const breaks: number[] = [];
  const offsets: number[] = [];
  let pending = SENTENCE_BREAK;
  let wordStart = 0;
  for (let offset = 0; offset < text.length; offset++) {
    const unit = text.charCodeAt(offset);
    const code = foldUnit(unit);
    if (code === ACCENT) continue;
    if (code <= SENTENCE_MARK) {
      // A dot inside a host name or number ends nothing.
      const isInner = unit === FULL_STOP && text.charCodeAt(offset + 1) > 47;
      pending = Math.max(pending, isInner ? WORD_BREAK : code);
      continue;
    }
    const unspaced = isUnspaced(code);
    if (unspaced || code < 58 !== (codes.at(-1) ?? 0) < 58) pending ||= WORD_BREAK;
    if (pending) wordStart = codes.length;
    else if (codes.length - wordStart === RUN_TOGETHER) breaks.fill(WORD_BREAK, wordStart + 1);
    breaks.push(codes.length - wordStart >= RUN_TOGETHER ? WORD_BREAK : pending);
    codes.push(code);
    offsets.push(offset);
    pending = unspaced ? WORD_BREAK : NO_BREAK;
  }
  breaks.push(SENTENCE_BREAK);
  return { codes, breaks, offsets };
}

function fold(unit: number): number {
  const code = classify(unit);
  folded[unit] = code;
  return code;
}

function classify(unit: number): number {
  const character = String.fromCharCode(unit);
  if ('.!?。।؟'.includes(character)) return SENTENCE_MARK;
  if (',:;\n()[]{}<>"“”«»—–*#=|•、،「」'.includes(character)) return CLAUSE_MARK;
  // The commonest characters are told without Unicode's classes, which are slow to compile.
  if (unit < 0x80) return /[a-z\d]/i.test(character) ? unit | 32 : SEPARATOR;
  if (unit < 0xaa || (unit >= 0x2000 && unit < 0x2070)) return SEPARATOR;
  if (/[\u0300-\u036f\u0591-\u05c7\u064b-\u065f\u093c]/.test(character)) return ACCENT;
  if (!/[\p{L}\p{M}\p{N}]/u.test(character)) return SEPARATOR;
  const lower = character.toLowerCase();
  const bare = unit < 0x530 || (unit >= 0x1e00 && unit < 0x2000) ? lower.normalize('NFD') : lower;
  return (PLAIN_FORMS[VARIANTS.indexOf(bare.charAt(0))] ?? bare).charCodeAt(0);
}

/** Thai, kana and ideographs have no spaces, and Hangul joins its particles: a word may start anywhere. */
export function isUnspaced(code: number): boolean {
  return (code >= 0xe00 && code <= 0xeff) || (code >= 0x3040 && code <= 0xd7a3);
}
