const MAX_LENGTH = 200_000;
const STEM_LENGTH = 5;
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]+/gu;
const FILLER = new Set(
  `the and for are but not you all any can had has have was were with that this these those from they them their then
  than will would should must shall may its into out about each every also only just please make sure some such what
  when which who how there here been being does your our include includes contain contains least most
  der die das und ein eine mit les des une pour dans los las una para con`.split(/\s+/),
);

const stemOf = (word: string): string =>
  word
    .replace(/(?<=.{3})(?:ing|ed|ies|es|s|e|y)$/, '')
    .replace(/(.)\1$/, '$1')
    .slice(0, STEM_LENGTH);

/** What a text is about: the stems of its words, with names in code taken apart. Unspaced scripts give pairs. */
export function topicOf(source: string): Set<string> {
  const text = source
    .slice(0, MAX_LENGTH)
    .normalize('NFKC')
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase();
  const pairs = (text.match(UNSPACED) ?? []).flatMap((run) =>
    Array.from({ length: Math.max(1, run.length - 1) }, (_, at) => run.slice(at, at + 2)),
  );
  const words = text.replace(UNSPACED, ' ').match(/[\p{L}\p{M}]{3,}|\p{sc=Hangul}{2}|\p{N}+/gu) ?? [];
  return new Set([...pairs, ...words.filter((word) => !FILLER.has(word)).map(stemOf)]);
}

/** The share, 0 to 1, of the topic of `wanted` that `text` touches. Undefined if `wanted` has none. */
export function coverage(wanted: string, text: string): number | undefined {
  const [asked, given] = [[...topicOf(wanted)], topicOf(text)];
  return asked.length === 0 ? undefined : asked.filter((stem) => given.has(stem)).length / asked.length;
}
