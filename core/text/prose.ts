const WORDS_IN_PROSE = 4;
/** Four words of Chinese or Japanese, and of Thai, Lao, Khmer or Burmese, in characters. */
const IDEOGRAPHS_IN_PROSE = 7;
const UNSPACED_SYLLABLES_IN_PROSE = 16;
/** Letters that make about four words when they are all run together, or all spaced apart. */
const LETTERS_IN_PROSE = 24;
const SPACED_LETTERS_IN_PROSE = 14;
const LETTER = /[\p{L}\p{M}]/u;

/** Whether the text holds about four words or more, in any script, however they are joined. */
export function isProse(text: string): boolean {
  if (text.length < IDEOGRAPHS_IN_PROSE) return false;
  let words = 0;
  let loneLetters = 0;
  let ideographs = 0;
  let syllables = 0;
  let wordLength = 0;
  let hasVowel = false;
  let afterLower = false;
  // A chunk is what stands between separators. Digits scattered through one mark a hash, not words.
  let chunkWords = 0;
  let chunkLetters = 0;
  let chunkLongest = 0;
  let chunkBreaks = 0;
  let digitRuns = 0;
  let afterDigit = false;

  for (let index = 0; index <= text.length; index++) {
    let code = index < text.length ? text.charCodeAt(index) : 32;
    if (code > 127) {
      if (isIdeograph(code)) {
        if (++ideographs + 2 * words >= IDEOGRAPHS_IN_PROSE) return true;
        code = 32;
      } else if (isUnspacedSyllable(code)) {
        if (++syllables >= UNSPACED_SYLLABLES_IN_PROSE) return true;
        continue;
      } else if (code >= 0xd800 && code < 0xdc00) {
        const point = text.codePointAt(index) ?? code;
        if (point > 0xffff) index++;
        if (point > 0xe0000 && point < 0xe007f) code = point - 0xe0000;
        else code = LETTER.test(String.fromCodePoint(point)) ? 0xe0 : 32;
      } else if (code === 0xad || code === 0x34f || (code >= 0xfe00 && code <= 0xfe0f)) {
        continue;
      } else if (!(code >= 0x24b6 && code <= 0x24e9) && !LETTER.test(text.charAt(index))) {
        code = 32;
      }
    }
    const isUpper = code >= 65 && code <= 90;
    const isLetter = isUpper || (code >= 97 && code <= 122) || code > 127;
    if (wordLength > 0 && (!isLetter || (isUpper && afterLower))) {
      if (hasVowel && wordLength > 1) chunkWords++;
      if (hasVowel && wordLength > chunkLongest) chunkLongest = wordLength;
      chunkBreaks++;
      wordLength = 0;
      hasVowel = false;
    }
    afterLower = isLetter && !isUpper;
    const isDigit = code >= 48 && code <= 57;
    if (isDigit && !afterDigit) digitRuns++;
    afterDigit = isDigit;
    if (isLetter) {
      wordLength++;
      chunkLetters++;
      hasVowel ||= isVowel(code);
    } else if (!isDigit) {
      if (chunkLongest >= LETTERS_IN_PROSE) return true;
      if (chunkLetters === 1 && digitRuns === 0 && ++loneLetters >= SPACED_LETTERS_IN_PROSE) return true;
      if (digitRuns < 2 && chunkLetters >= 3 * (chunkBreaks - 1)) words += chunkWords;
      else if (isShortLeetWord(chunkLetters, digitRuns, text.charCodeAt(index))) words++;
      if (words >= WORDS_IN_PROSE || (words === WORDS_IN_PROSE - 1 && loneLetters > 0 && words > loneLetters)) {
        return true;
      }
      chunkWords = chunkLetters = chunkLongest = chunkBreaks = digitRuns = 0;
    }
  }
  return false;
}

function isShortLeetWord(letters: number, digitRuns: number, next: number): boolean {
  return next === 32 && letters > digitRuns && letters >= 3 && letters <= 10;
}

/** Any letter beyond ASCII counts: many scripts write no vowels. */
function isVowel(code: number): boolean {
  return code > 127 || ((1 << ((code | 32) - 97)) & 0x1104111) !== 0;
}

function isIdeograph(code: number): boolean {
  return (code >= 0x3041 && code <= 0x30ff) || (code >= 0x3400 && code <= 0x9fff) || (code >= 0xff66 && code <= 0xff9d);
}

function isUnspacedSyllable(code: number): boolean {
  return (code >= 0xe01 && code <= 0xfff) || (code >= 0x1000 && code <= 0x109f) || (code >= 0x1780 && code <= 0x17ff);
}
