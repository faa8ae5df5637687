import { type Cut, isIdKey } from '../inbound/cut.ts';
import { isPathKey, pathsIn } from '../inbound/source.ts';
import { wordsOf } from '../text/words.ts';
import type { Json } from '../util/json.ts';

const LONGEST_NAME = 300;
const MAX_NAMES = 12;
/** These say where a thing is kept, and not which thing it is. */
const CONTAINER =
  /^ (?:owner|org|organi[sz]ation|repo|repository|project|workspace|space|bucket|database|table|collection|channel|site|host|account|vault|drive)(?: (?:id|name|key|path|slug))? $/;
const OPTION =
  / (?:method|action|mode|ref|branch|sha|per page|limit|offset|cursor|format|encoding|head|tail|query|q|state|status|sort|order|type|version|fields) $/;
const PAGE_NUMBER = /^ page ,\d+$/;
const ANY_ID = /^ (?:i?id|uu?id|number|key|slug|name|title|path|uri) $/;

/** An argument or a field that names something: the words of its key, and its value. */
export type Name = [key: string, value: string];

/** Where a text is kept, as far as the call and its result say. */
export interface Place {
  files: string[];
  ids: Name[];
  containers: Name[];
}

export function nameOf(key: string, value: unknown): Name[] {
  const text = typeof value === 'string' || typeof value === 'number' ? String(value) : '';
  return text === '' || text.length > LONGEST_NAME || text.includes('\n') ? [] : [[wordsOf(key), text]];
}

const namesIn = (object: Json): Name[] =>
  Object.entries(object)
    .flatMap(([key, value]) => nameOf(key, value))
    .slice(0, MAX_NAMES);

const isContainer = ([key]: Name): boolean => CONTAINER.test(key);

/** Whether a value under this key says which thing is meant, so that it may not be changed. */
export const isNamingKey = (key: string): boolean => isIdKey(key) || isPathKey(key) || CONTAINER.test(wordsOf(key));

function plainPath(path: string): string {
  const steps: string[] = [];
  const spelled = /^[a-z][\w+.-]+:\/\//i.test(path)
    ? `/${path.replace(/^[^/]*\/\/[^/]*/, '').replaceAll('%20', ' ')}`
    : path;
  for (const step of spelled.split(/[/\\]/)) {
    if (step === '..') steps.pop();
    else if (step !== '' && step !== '.' && step !== '~') steps.push(step);
  }
  return (/^(?:[/\\]|[a-z]:)/i.test(spelled) ? '/' : '') + steps.join('/');
}

/** A server resolves a relative path against a folder of its own. */
function isSameFile(a: string, b: string): boolean {
  const [whole, part] = a.startsWith('/') ? [a, b] : [b, a];
  return a === b || (whole.startsWith('/') && !part.startsWith('/') && whole.endsWith(`/${part}`));
}

export function placeOfCut({ name, owner, isSource }: Cut, args: Json): Place {
  const asked = namesIn(args);
  const own = namesIn(owner?.fields ?? {});
  const named = pathsIn(args);
  const paths = [...(named.includes(name) ? [name] : named.slice(0, 1)), ...pathsIn(owner?.fields ?? {})];
  const ids = [...own, ...(owner?.isListed ? [] : asked)].filter(
    (each) => !isContainer(each) && !OPTION.test(each[0]) && !PAGE_NUMBER.test(each.join()),
  );
  return { files: isSource ? paths.map(plainPath) : [], ids, containers: asked.filter(isContainer) };
}

/** What a call says of where one of its texts goes. */
export class Target {
  readonly #names: Name[];
  readonly files: string[];

  constructor(names: Name[]) {
    this.#names = names;
    this.files = names.filter(([key]) => isPathKey(key) && !CONTAINER.test(key)).map(([, value]) => plainPath(value));
  }

  /** `unsaid` is for a place of which the read gave no id that the write could be held against. */
  relationTo({ files, ids, containers }: Place): 'same' | 'other' | 'unsaid' {
    if (containers.some((name) => this.#contradicts(name))) return 'other';
    if (files.length > 0 && this.files.length > 0)
      return files.some((file) => this.files.some((own) => isSameFile(file, own))) ? 'same' : 'other';
    const isStrong = ([key]: Name): boolean => / (?:i?id|uu?id|number) $/.test(key);
    if (ids.some((id) => isStrong(id) && this.#contradicts(id))) return 'other';
    if (ids.some((id) => this.#repeats(id))) return 'same';
    return this.files.length > 0 ||
      (ids.some(isStrong) && this.#names.some(isStrong)) ||
      ids.some((id) => this.#contradicts(id))
      ? 'other'
      : 'unsaid';
  }

  #contradicts([key, value]: Name): boolean {
    const own = this.#names.filter(([other]) => other === key);
    return own.length > 0 && own.every(([, other]) => other.toLowerCase() !== value.toLowerCase());
  }

  /** A small number under another key, as of a comment and of an issue, is no sign. */
  #repeats([key, value]: Name): boolean {
    const isDistinct = !/^\d{1,5}$/.test(value);
    return this.#names.some(
      (name) =>
        name[1] === value &&
        !isContainer(name) &&
        (name[0] === key || isDistinct || ANY_ID.test(key) || ANY_ID.test(name[0])),
    );
  }
}
