import { textIn, toBase64 } from '../inbound/binary.ts';
import { isJsonText, literalsIn } from '../inbound/json-text.ts';
import { MAX_NESTING, OverLimit } from '../inbound/limits.ts';
import { applyEdits } from '../text/edits.ts';
import { isObject, type Json } from '../util/json.ts';
import { type Name, nameOf, Target } from './place.ts';

const SHORTEST_BASE64 = 16;
const MAX_NAMES = 40;
const DATA_ADDRESS = /^data:[^,]{0,200};base64,/;

/** The values of a call's arguments, or of one item of a list among them. */
class Group {
  readonly names: Name[] = [];
  #target: Target | undefined;

  constructor(private readonly outer?: Group) {}

  note(key: string, value: unknown): void {
    if (this.names.length < MAX_NAMES) this.names.push(...nameOf(key, value));
  }

  /** Ask once all the arguments are read. */
  get target(): Target {
    this.#target ??= new Target(this.#allNames());
    return this.#target;
  }

  #allNames(): Name[] {
    return this.outer ? [...this.names, ...this.outer.#allNames()] : this.names;
  }
}

/** One string of a call's arguments, at any depth of JSON or Base64. */
export interface Slot {
  readonly key: string;
  readonly text: string;
  readonly group: Group;
  /** The strings of the JSON that it is. */
  readonly inner: Slot[];
  /** What is sent in its place. */
  restored?: string | undefined;
}

type Writer<Value> = () => Value;

function encodeLike(encoded: string, text: string): string {
  const [, line = '', lineEnd] = /^([^\r\n]*)(\r?\n)?/.exec(encoded) ?? [];
  const base64 = toBase64(text);
  if (!lineEnd || line === '') return base64;
  const lines = base64.match(new RegExp(`.{1,${line.length}}`, 'g')) ?? [];
  return lines.join(lineEnd) + (encoded.endsWith('\n') ? lineEnd : '');
}

function readString(text: string, key: string, group: Group, slots: Slot[], depth: number): Writer<string> {
  const prefix = DATA_ADDRESS.exec(text)?.[0] ?? '';
  const encoded = text.slice(prefix.length);
  const decoded = encoded.length >= SHORTEST_BASE64 ? textIn(encoded) : undefined;
  if (decoded) {
    const write = readString(decoded, key, group, slots, depth + 1);
    return () => {
      const written = write();
      return written === decoded ? text : prefix + encodeLike(encoded, written);
    };
  }
  const slot: Slot = { key, text, group, inner: [] };
  slots.push(slot);
  const write = isJsonText(text) ? readJson(slot, depth) : undefined;
  return () => slot.restored ?? write?.() ?? text;
}

function readJson({ text, key, group, inner }: Slot, depth: number): Writer<string> | undefined {
  const groups = new Map([['[]', group]]);
  try {
    const strings = literalsIn(text.replace(/^\ufeff/, ' '), '', depth).flatMap(
      ({ value, path, field, ...literal }) => {
        const item = JSON.stringify(path.slice(0, path.findLastIndex((step) => typeof step === 'number') + 1));
        const own = groups.get(item) ?? new Group(group);
        groups.set(item, own);
        if (field) own.note(field, value);
        if (typeof value !== 'string') return [];
        return [
          { ...literal, value, write: readString(value, path.length > 0 ? field : key, own, inner, literal.depth) },
        ];
      },
    );
    return () =>
      applyEdits(
        text,
        strings.flatMap(({ start, end, value, write }) => {
          const written = write();
          return written === value ? [] : [{ start, end, text: JSON.stringify(written) }];
        }),
      );
  } catch (error) {
    if (error instanceof OverLimit) return undefined;
    throw error;
  }
}

function readValue(value: unknown, key: string, group: Group, slots: Slot[], depth: number): Writer<unknown> {
  if (depth > MAX_NESTING) return () => value;
  group.note(key, value);
  if (typeof value === 'string') return readString(value, key, group, slots, depth);
  if (Array.isArray(value)) {
    const items = value.map((item) => readValue(item, key, new Group(group), slots, depth + 1));
    return () => items.map((write) => write());
  }
  if (!isObject(value)) return () => value;
  const entries = Object.entries(value).map(
    ([name, each]) => [name, readValue(each, name, group, slots, depth + 1)] as const,
  );
  return () => Object.fromEntries(entries.map(([name, write]) => [name, write()]));
}

/** The outermost strings of some arguments, and a way to write the arguments with what was restored. */
export function slotsOf(args: Json): { slots: Slot[]; write: Writer<Json> } {
  const slots: Slot[] = [];
  const write = readValue(args, '', new Group(), slots, 0);
  return { slots, write: () => write() as Json };
}

export const withInner = (slots: Slot[]): Slot[] => slots.flatMap((slot) => [slot, ...withInner(slot.inner)]);
