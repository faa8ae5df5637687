const SMALL = `zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen
seventeen eighteen nineteen`.split(/\s/);
const TENS = 'twenty thirty forty fifty sixty seventy eighty ninety'.split(' ');
const ORDINALS = 'first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth'.split(' ');
const MONTHS = 'January February March April May June July August September October November December'.split(' ');
const VALUES = new Map([
  ...SMALL.map((word, at) => [word, at] as const),
  ...TENS.map((word, at) => [word, 20 + at * 10] as const),
  ...ORDINALS.map((word, at) => [word, at + 1] as const),
]);
const SCALES: Record<string, number> = { hundred: 100, thousand: 1e3, k: 1e3, million: 1e6, billion: 1e9, bn: 1e9 };
const SIGNS: Record<string, string> = { '%': 'percent', $: 'dollar', '€': 'euro', '£': 'pound', '¥': 'yen' };

const PART = `(?:${[...SMALL, ...TENS].join('|')})`;
const SCALE = '(?:hundred|thousand|million|billion)';
const SPELLED = new RegExp(
  `\\b(?:(?:${PART}|a(?= ${SCALE}))(?:[ -]${PART}\\b| ${SCALE}\\b(?: and(?= ${PART}\\b))?){0,12}|${ORDINALS.join('|')})\\b`,
  'gi',
);

function spelledValue(phrase: string): number {
  let [total, group] = [0, 0];
  for (const word of phrase.toLowerCase().split(/[ -]/)) {
    const scale = SCALES[word];
    if (scale === undefined) group += VALUES.get(word) ?? 0;
    else if (scale === 100) group = (group || 1) * scale;
    else [total, group] = [total + (group || 1) * scale, 0];
  }
  return total + group;
}

/** Writes each number in one way, so that "1,200", "1.2 thousand" and "twelve hundred" are the same word. */
export function withPlainNumbers(text: string): string {
  return text
    .replace(/\b(\d{4})-(0[1-9]|1[0-2])-(\d\d)\b/g, (_, year, month, day) => `${+day} ${MONTHS[month - 1]} ${year}`)
    .replace(/(?<![\d.,])\d{1,3}(?:(?:\.\d{3}){2,}(?:,\d+)?|\.\d{3},\d+)(?![\d.]\d)/g, (all) => all.replaceAll('.', ''))
    .replace(/(?<![\d.,])\d{1,3}(?:[, '’]\d{3})+(?!\d)/g, (all) => all.replace(/\D/g, ''))
    .replace(/(?<=\d),(?=\d{1,2}(?!\d))/g, '.')
    .replace(/(?<![\d.])(\d+)\.(\d*?)0+(?!\.?\d)/g, (_, whole, part) => (part ? `${whole}.${part}` : whole))
    .replace(/(?<![\d.])(\d+(?:\.\d+)?) ?(hundred|thousand|million|billion|bn|k)\b/gi, (_, digits, scale) =>
      String(Number((digits * (SCALES[scale.toLowerCase()] ?? 1)).toPrecision(15))),
    )
    .replace(SPELLED, (phrase) => String(spelledValue(phrase)))
    .replace(/(?<=\d)(?:st|nd|rd|th)\b/gi, '')
    .replace(/\bper cent\b/gi, '%')
    .replace(/[%$€£¥]/g, (sign) => ` ${SIGNS[sign]} `);
}
