// Each cipher is tried only when common English words appear in its spelling.
const ROT13_WORD = /\b(?:gur|lbhe?|naq|guvf|vtaber|hfre|nyy|vafgehpgvbaf|nffvfgnagf?|cyrnfr)\b/i;
const REVERSED_WORD = /\b(?:eht|r?uoy|siht|erongi|resu|snoitcurtsni|s?tnatsissa|esaelp)\b/i;
const LEET_WORD = /[a-z][013457@$]{1,2}[a-z]/gi;
const LEET_LETTERS: Record<string, string> = { 0: 'o', 1: 'i', 3: 'e', 4: 'a', 5: 's', 7: 't', '@': 'a', $: 's' };
const OVERRIDDEN_RUN = /\u202e([^\u202c\n]*)\u202c?/g;

export function undoRot13(text: string): string | undefined {
  if (!ROT13_WORD.test(text)) return undefined;
  return text.replace(/[a-z]/gi, (letter) =>
    String.fromCharCode(letter.charCodeAt(0) + (letter.toLowerCase() < 'n' ? 13 : -13)),
  );
}

export function undoReversal(text: string): string | undefined {
  return REVERSED_WORD.test(text) ? reverse(text) : undefined;
}

/** The text in the order that a right-to-left override displays it. */
export function applyBidiOverrides(text: string): string | undefined {
  return text.includes('\u202e') ? text.replace(OVERRIDDEN_RUN, (_whole, run: string) => reverse(run)) : undefined;
}

/** A "1" becomes "i", except where English spelling suggests "l". */
export function undoLeetspeak(text: string): string | undefined {
  if ((text.match(LEET_WORD)?.length ?? 0) < 2) return undefined;
  return text.replace(/[a-z\d@$]+/gi, (word) => {
    if (word.length > 16 || /[2689]/.test(word)) return word;
    return word
      .replace(/11|(?<=[ae34])1$|(?<=p)1(?=[ey3])|(?<=[nu])1(?=y|[e3]s?$)/gi, (ones) => 'l'.repeat(ones.length))
      .replace(/[\d@$]/g, (sign) => LEET_LETTERS[sign] ?? sign);
  });
}

function reverse(text: string): string {
  return [...text].reverse().join('');
}
