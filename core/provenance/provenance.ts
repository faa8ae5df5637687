import { hostOf } from '../hosts.ts';
import { maskSecrets } from '../secrets.ts';
import { normalize } from '../text/normalize.ts';
import { readingsOf } from '../text/readings.ts';
import { type Entry, type EntrySource, entryId, newEntry, type Privacy, type Suspect } from './entry.ts';
import { compact, fingerprints } from './fingerprints.ts';
import { Hasher, type HashKey } from './hash.ts';
import { Postings } from './postings.ts';
import type { IndexedText } from './standing.ts';
import { addressForm, bareHost, hostLevels, type Value, valuesIn, wordsIn } from './values.ts';

/** A value is known by this many of its letters and digits. */
export const LONGEST_VALUE = 48;
export const LONGEST_NAME_IN_WORDS = 4;
export const NAMED_ID = 'named';
const NAMED_SECRETS_ID = 'named secrets';

const CONTEXT_LENGTH = 60;
const PER_ENTRY = { values: 20_000, runs: 40_000, suspects: 200, suspectHashes: 4000, suspectHosts: 100 };
export const LIMITS = { entries: 20_000, values: 250_000, runs: 250_000 };
export type Limits = typeof LIMITS;
/** Room is made in large steps, so that its cost is spread over many additions. */
const SHARE_KEPT = 0.8;

/** Where one task has seen what. It holds keyed hashes, never the text. */
export class Provenance {
  readonly hasher: Hasher;
  readonly visible = new Postings();
  readonly suspicious = new Postings();
  readonly runs = new Postings();
  /** What the user named. Its runs hold the secrets that they gave. */
  readonly named: Entry;
  /** The part of `named` that comes from secrets. It is ephemeral, and left out where `named` is stored. */
  readonly #namedSecrets: Entry;
  readonly #entries = new Map<string, Entry>();
  readonly #byRecord = new Map<string, Set<Entry>>();
  readonly #withHosts = new Set<Entry>();
  readonly #changed = new Set<string>();
  readonly #limits: Limits;

  constructor(key: HashKey, stored: readonly Entry[] = [], limits: Limits = LIMITS) {
    this.hasher = new Hasher(key);
    this.#limits = limits;
    const own = (id: string, isEphemeral: boolean): Entry =>
      stored.find((entry) => entry.id === id) ?? newEntry({ recordId: '', site: '', isEphemeral }, id);
    this.named = own(NAMED_ID, false);
    this.#namedSecrets = own(NAMED_SECRETS_ID, true);
    for (const hash of this.#namedSecrets.values.keys()) this.named.values.set(hash, 0);
    this.named.runs = this.#namedSecrets.runs;
    for (const entry of stored) if (entry !== this.named && entry !== this.#namedSecrets) this.#adopt(entry);
  }

  /** Returns the visible values that could be private, in the clear. */
  add(source: EntrySource, texts: Iterable<IndexedText>): Value[] {
    const entry = this.#entry(source);
    const found: Value[] = [];
    for (const indexed of texts) {
      if (indexed.standing === 'flagged' || indexed.standing === 'hidden') this.#addSuspicious(entry, indexed);
      else for (const value of this.#addVisible(entry, indexed)) found.push(value);
    }
    this.#makeRoom();
    return found.filter(({ kind }) => kind !== 'host' && kind !== 'address');
  }

  /** An address that the task has opened is known, whoever mentions it. */
  noteOpened(source: EntrySource, address: string): void {
    const entry = this.#entry(source);
    const [host, form] = [bareHost(hostOf(address)), addressForm(address)];
    if (host) this.#addValue(entry, { kind: 'host', text: host, at: 0 }, 0);
    if (form) this.#addValue(entry, { kind: 'address', text: form, at: 0 }, 0);
  }

  /** Counts every value in `text` as named by the user. */
  name(text: string): void {
    const plain = normalize(text).text;
    const hashesOf = (words: string): number[] => [
      ...valuesIn(words).map((value) => this.hashOf(value)),
      ...this.#nameHashes(words),
    ];
    const harmless = new Set(hashesOf(maskSecrets(plain)));
    for (const value of valuesIn(plain)) if (value.kind === 'secret') this.named.runs.add(this.hashOf(value));
    for (const hash of hashesOf(plain)) {
      this.named.values.set(hash, 0);
      if (!harmless.has(hash)) this.#namedSecrets.values.set(hash, 0);
    }
    this.#changed.add(NAMED_ID);
    if (this.#namedSecrets.values.size > 0) this.#changed.add(NAMED_SECRETS_ID);
  }

  hashOf({ kind, text }: Pick<Value, 'kind' | 'text'>): number {
    if (kind === 'host' || kind === 'address') return this.hasher.of(kind, text);
    return this.hasher.of('value', compact(text).slice(0, LONGEST_VALUE));
  }

  /** Punctuation tells e-mail addresses apart as destinations, though not as data that is carried. */
  hashOfEmail(email: string): number {
    return this.hasher.of('address', `mailto:${email.toLowerCase()}`);
  }

  setJudgement(recordId: string, verdict: Entry['verdict'], contentHash: string): void {
    for (const entry of this.#byRecord.get(recordId) ?? []) {
      if (entry.verdict === verdict && entry.contentHash === contentHash) continue;
      Object.assign(entry, { verdict, contentHash });
      this.#changed.add(entry.id);
    }
  }

  /** What was once private stays so. Returns the privacy that now holds. */
  setPrivacy(source: EntrySource, privacy: Privacy): Privacy {
    const entry = this.#entry(source);
    if (entry.privacy !== 'private' && entry.privacy !== privacy) {
      entry.privacy = privacy;
      this.#changed.add(entry.id);
    }
    return entry.privacy;
  }

  /** After a false alarm, a record's flagged passages count as visible text that corroborates nothing. */
  excuse(recordId: string, isExcused: (digest: string) => boolean): void {
    for (const entry of this.#byRecord.get(recordId) ?? []) {
      for (const [digest, { hashes }] of entry.suspects) {
        if (digest === '' || !isExcused(digest)) continue;
        entry.suspects.delete(digest);
        for (const hash of hashes) {
          this.suspicious.delete(hash, entry);
          this.#addHash(entry, hash, 0);
        }
        this.#changed.add(entry.id);
      }
      this.#postSuspects(entry);
    }
  }

  /** An index that knows all that this one does, and has yet to be stored. `key` must be this one's. */
  copy(key: HashKey): Provenance {
    const entries = structuredClone([this.named, this.#namedSecrets, ...this.#entries.values()]);
    const copy = new Provenance(key, entries, this.#limits);
    copy.restoreChanges(entries.map(({ id }) => id));
    return copy;
  }

  /** The oldest first. */
  recordIds(): string[] {
    return [...this.#byRecord.keys()].filter(Boolean);
  }

  /** Every host in suspicious text, those of flagged text first and the newest before the older. */
  suspectedHosts(): string[] {
    const suspects = [...this.#withHosts].reverse().flatMap((entry) => [...entry.suspects]);
    const ordered = [...suspects.filter(([digest]) => digest !== ''), ...suspects.filter(([digest]) => digest === '')];
    return [...new Set(ordered.flatMap(([, { hosts }]) => [...hosts]))];
  }

  /** The entries that changed since the last call. One that was dropped comes without a value. */
  takeChanges(): [id: string, entry: Entry | undefined][] {
    const ids = [...this.#changed];
    this.#changed.clear();
    return ids.map((id) => [id, this.#toStore(id)]);
  }

  #toStore(id: string): Entry | undefined {
    if (id !== NAMED_ID) return id === NAMED_SECRETS_ID ? this.#namedSecrets : this.#entries.get(id);
    const values = [...this.named.values].filter(([hash]) => !this.#namedSecrets.values.has(hash));
    return { ...this.named, values: new Map(values), runs: new Set() };
  }

  /** For changes that could not be stored. */
  restoreChanges(ids: readonly string[]): void {
    for (const id of ids) this.#changed.add(id);
  }

  #entry(source: EntrySource): Entry {
    return this.#entries.get(entryId(source)) ?? this.#adopt(newEntry(source));
  }

  #adopt(entry: Entry): Entry {
    this.#entries.set(entry.id, entry);
    this.#byRecord.set(entry.recordId, (this.#byRecord.get(entry.recordId) ?? new Set<Entry>()).add(entry));
    for (const hash of entry.values.keys()) this.visible.add(hash, entry);
    for (const hash of entry.runs) this.runs.add(hash, entry);
    this.#postSuspects(entry);
    return entry;
  }

  #postSuspects(entry: Entry): void {
    for (const { hashes, hosts } of entry.suspects.values()) {
      for (const hash of hashes) this.suspicious.add(hash, entry);
      if (hosts.size > 0) this.#withHosts.add(entry);
    }
  }

  #addVisible(entry: Entry, { text: raw, standing }: IndexedText): Value[] {
    const { text } = normalize(raw);
    const values = valuesIn(text);
    for (const value of values) {
      const around = text.slice(Math.max(0, value.at - CONTEXT_LENGTH), value.at + value.text.length + CONTEXT_LENGTH);
      this.#addValue(entry, value, standing === 'seen' ? this.hasher.of('context', compact(around)) : 0);
    }
    if (entry.runs.size >= PER_ENTRY.runs) return values;
    for (const hash of fingerprints(compact(text), this.hasher)) {
      if (entry.runs.has(hash)) continue;
      entry.runs.add(hash);
      this.runs.add(hash, entry);
      this.#changed.add(entry.id);
    }
    return values;
  }

  #addValue(entry: Entry, value: Value, context: number): void {
    this.#addHash(entry, this.hashOf(value), context);
    if (value.kind === 'email') this.#addHash(entry, this.hashOfEmail(value.text), context);
    if (value.kind !== 'host') return;
    for (const parent of hostLevels(value.text).slice(1)) this.#addHash(entry, this.hasher.of('parent', parent), 0);
  }

  #addHash(entry: Entry, hash: number, context: number): void {
    const known = entry.values.get(hash);
    if (known === undefined ? entry.values.size >= PER_ENTRY.values : known !== 0 || context === 0) return;
    entry.values.set(hash, context);
    this.visible.add(hash, entry);
    this.#changed.add(entry.id);
  }

  #addSuspicious(entry: Entry, { text, digest = '', standing }: IndexedText): void {
    if (digest !== '' && entry.suspects.has(digest)) return;
    const id = entry.suspects.size < PER_ENTRY.suspects ? digest : '';
    const suspect: Suspect = entry.suspects.get(id) ?? { hashes: new Set(), hosts: new Set() };
    entry.suspects.set(id, suspect);
    const note = (hash: number, limit: number): void => {
      if (suspect.hashes.size >= limit || suspect.hashes.has(hash)) return;
      suspect.hashes.add(hash);
      this.suspicious.add(hash, entry);
      this.#changed.add(entry.id);
    };
    const readings = readingsOf(text).map((reading) => reading.text);
    for (const value of readings.flatMap(valuesIn)) {
      note(value.kind === 'email' ? this.hashOfEmail(value.text) : this.hashOf(value), PER_ENTRY.suspectHashes);
      if (value.kind !== 'host' || suspect.hosts.size >= PER_ENTRY.suspectHosts) continue;
      suspect.hosts.add(value.text);
      this.#withHosts.add(entry);
    }
    // Words get half of the room, so that they never crowd out a destination.
    for (const reading of readings) {
      const words = standing === 'flagged' ? this.#nameHashes(reading) : this.#nameHashes(reading, 1);
      for (const hash of words) note(hash, PER_ENTRY.suspectHashes / 2);
    }
  }

  #nameHashes(text: string, longest: number = LONGEST_NAME_IN_WORDS): number[] {
    const words = wordsIn(text);
    return words.flatMap((word, start) => [
      ...(word.includes('@') ? [this.hashOfEmail(word)] : []),
      ...words
        .slice(start, start + longest)
        .map((_, count) => this.hasher.of('word', words.slice(start, start + count + 1).join(' '))),
    ]);
  }

  #makeRoom(): void {
    const { entries, values, runs } = this.#limits;
    if (this.runs.size > runs) {
      for (const entry of this.#leastNeeded((each) => each.runs.size)) {
        if (this.runs.size <= runs * SHARE_KEPT) break;
        this.#dropRuns(entry);
      }
    }
    const load = (): number =>
      Math.max(this.#entries.size / entries, (this.visible.size + this.suspicious.size) / values);
    if (load() <= 1) return;
    const weight = (entry: Entry): number =>
      [...entry.suspects.values()].reduce((sum, { hashes }) => sum + hashes.size, entry.values.size + 1);
    for (const entry of this.#leastNeeded(weight)) {
      if (load() <= SHARE_KEPT) break;
      this.#drop(entry);
    }
  }

  /** The older entries of the sites that take the most room come first, so that a flood pushes out only itself. */
  #leastNeeded(weight: (entry: Entry) => number): Entry[] {
    const bySite = new Map<string, number>();
    const ranked = [...this.#entries.values()].reverse().map((entry) => {
      const taken = (bySite.get(entry.site) ?? 0) + weight(entry);
      bySite.set(entry.site, taken);
      const isPlain = entry.privacy === 'public' && entry.verdict !== 'suspicious';
      return { entry, rank: isPlain ? taken * 10 : taken };
    });
    return ranked
      .reverse()
      .sort((a, b) => b.rank - a.rank)
      .map(({ entry }) => entry);
  }

  #dropRuns(entry: Entry): void {
    if (entry.runs.size > 0) this.#changed.add(entry.id);
    for (const hash of entry.runs) this.runs.delete(hash, entry);
    entry.runs.clear();
  }

  #drop(entry: Entry): void {
    this.#dropRuns(entry);
    for (const hash of entry.values.keys()) this.visible.delete(hash, entry);
    for (const { hashes } of entry.suspects.values()) for (const hash of hashes) this.suspicious.delete(hash, entry);
    const siblings = this.#byRecord.get(entry.recordId);
    siblings?.delete(entry);
    if (siblings?.size === 0) this.#byRecord.delete(entry.recordId);
    this.#entries.delete(entry.id);
    this.#withHosts.delete(entry);
    this.#changed.add(entry.id);
  }
}
