import { matchesGlob, type Reach } from './glob.ts';

/** No wildcard may add a second recipient to a value, and `*` stays within one step of an address or a path. */
const narrowly: Reach = (wildcard, character) =>
  !/[\s\p{C},;<>"\\]/u.test(character) && (wildcard === '**' || !/[/@:?#]/.test(character));
const anything: Reach = () => true;
const CLIMBS_OUT = /(?:^|[/\\]|%2f|%5c)(?:\.|%2e){2}(?:$|[/\\?#]|%2f|%5c)/i;

const listedIn = (value: string): string[] => value.split(/[,;\n]/).map((part) => part.trim());

export function isAllowed(value: string, patterns: readonly string[]): boolean {
  const fits = (part: string): boolean =>
    patterns.includes(part) ||
    (!CLIMBS_OUT.test(part) && patterns.some((pattern) => matchesGlob(pattern, part, narrowly)));
  return patterns.includes(value) || listedIn(value).every(fits);
}

/** One spelling for all that a server may take as the same branch or path. */
function canonical(value: string): string {
  const steps: string[] = [];
  for (const step of value
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .trim()
    .toLowerCase()
    .split(/[/\\]|%2f/)) {
    if (step === '..') steps.pop();
    else if (step !== '' && step !== '.') steps.push(step);
  }
  return steps.join('/').replace(/^(?:refs\/)?heads\//, '');
}

/** Whether `value` is protected, and is not a whole word of the user's instruction. */
export function isProtected(value: string, patterns: readonly string[], instruction: string): boolean {
  const isNamed = (name: string): boolean =>
    instruction.split(/[\s,;"'`“”‘’()[\]]+/).some((word) => canonical(word.replace(/[.:!?]{1,3}$/, '')) === name);
  return listedIn(value)
    .map(canonical)
    .some((name) => patterns.some((pattern) => matchesGlob(canonical(pattern), name, anything)) && !isNamed(name));
}
