import { isJsonText } from '../inbound/json-text.ts';
import { holdsNotice } from '../inbound/notice.ts';
import { holdsPlaceholder } from '../inbound/placeholders.ts';
import { isDiff } from '../inbound/source.ts';
import { applyEdits, type Edit, settleEdits } from '../text/edits.ts';
import { groupBy } from '../util/group-by.ts';
import type { Json } from '../util/json.ts';
import { type Slot, slotsOf, withInner } from './arguments.ts';
import { Likeness } from './likeness.ts';
import type { CutMemory, Remembered } from './memory.ts';
import { isNamingKey } from './place.ts';
import { type CutText, placeGaps } from './placing.ts';
import { isBodyKey, type Relation, relationOf, type Write } from './relation.ts';
import { findPassage, gapsWithin, replacementsIn, restoreReplacement } from './replacements.ts';

const SHARE_OF_THE_SAME_TEXT = 0.4;
/** Characters that one call may align or search. Past it, the call is held. */
const MAX_WORK = 12_000_000;
const SEARCHES_PER_ALIGNMENT = 100;
const PASSAGES_PER_ALIGNMENT = 10;
const MAX_COMPARISONS = 500_000;

export interface Restoration {
  /** Set if anything was put back. */
  arguments?: Json | undefined;
  losesText: boolean;
  /** Once the call is sent: the texts that it leaves, and those that they replace. */
  added: Remembered[];
  outdated: Set<Remembered>;
}

type Match = Relation & { slot: Slot; remembered: Remembered };

const squeezed = (text: string): string => text.replace(/[ \t\r\n]+/g, '');

class Restorer {
  losesText = false;
  readonly added: Remembered[] = [];
  readonly outdated = new Set<Remembered>();
  readonly #placed = new Map<Slot, Edit[]>();
  #work = 0;

  constructor(
    private readonly texts: Remembered[],
    private readonly write: Write,
  ) {}

  /** Returns the slots that are no part of a replacement. */
  replacements(slots: Slot[]): Slot[] {
    if (this.write.isOpaque) return slots;
    const versions = new Map<Remembered, CutText>();
    const texts = this.texts.filter(({ isWrapper, cut }) => !(isWrapper && isDiff(cut?.text ?? '')));
    const find = (slot: Slot) => {
      for (const remembered of texts) {
        const cut = versions.get(remembered) ?? remembered.cut;
        if (
          !cut ||
          this.#placeOf(slot, remembered) !== 'same' ||
          !this.#spend(cut.text.length / PASSAGES_PER_ALIGNMENT)
        )
          continue;
        const at = findPassage(cut.text, slot.text);
        if (at) return { remembered, cut, at };
      }
      return undefined;
    };
    const spansGap = (slot: Slot): boolean => {
      const found = isBodyKey(slot.key) ? undefined : find(slot);
      return (
        found !== undefined &&
        found.cut.text.trim() !== slot.text.trim() &&
        gapsWithin(found.cut.gaps, found.at).length > 0
      );
    };
    const used = new Set<Slot>();
    for (const replacement of replacementsIn(slots, spansGap)) {
      const found = find(replacement.sought);
      if (found || replacement.isDeclared)
        for (const slot of withInner([replacement.sought, replacement.put])) used.add(slot);
      if (!found) continue;
      const { next, losesText } = restoreReplacement(found.cut, found.at, replacement);
      versions.set(found.remembered, next);
      this.losesText ||= losesText;
    }
    for (const [remembered, cut] of versions) {
      this.#add(remembered, cut);
      // The version before stays, since the call may be a dry run, or fail.
      for (const older of this.texts)
        if (older.wasWritten && older.place === remembered.place && !versions.has(older)) this.outdated.add(older);
    }
    return slots.filter((slot) => !used.has(slot));
  }

  /** Returns the texts that the call writes, but of which some part was not placed. */
  wholeTexts(slots: Slot[]): Remembered[] {
    if (this.texts.length === 0) return [];
    if (slots.length * this.texts.length > MAX_COMPARISONS) return this.texts;
    const matches = this.#matches(slots).sort(
      (a, b) => Number(b.remembered.isWrapper) - Number(a.remembered.isWrapper) || b.share - a.share,
    );
    const open = new Set<Remembered>();
    const whole = new Set<Remembered>();
    const done = new Set<Slot>();
    for (const match of matches) {
      const { slot, remembered, kind } = match;
      if (kind === 'revision') this.outdated.add(remembered);
      const isPlaced = !done.has(slot) && this.#place(match);
      if (isPlaced) whole.add(remembered);
      else if (!remembered.isWrapper) open.add(remembered);
      if (isPlaced && remembered.isWrapper) for (const each of withInner([slot])) done.add(each);
    }
    for (const [slot, gaps] of this.#placed) slot.restored = applyEdits(slot.text, gaps);
    return [...open].filter((remembered) => !whole.has(remembered));
  }

  /** Whether every cut part of a text is among what is sent, such as by way of another version of it. */
  holdsAllOf({ cut }: Remembered, sent: string): boolean {
    const positions = new Map<string, number>();
    return !!cut?.gaps.every(({ text }) => {
      const part = squeezed(text);
      const at = this.#spend(sent.length / SEARCHES_PER_ALIGNMENT) ? sent.indexOf(part, positions.get(part)) : -1;
      positions.set(part, at + part.length);
      return at >= 0;
    });
  }

  #matches(slots: Slot[]): Match[] {
    const matches = slots.flatMap((slot) => {
      if (isDiff(slot.text)) return [];
      const likeness = new Likeness(slot.text);
      const all = this.texts.flatMap((remembered): Match[] => {
        const relation = relationOf(this.write, remembered, slot, likeness, this.#placeOf(slot, remembered));
        return relation ? [{ ...relation, slot, remembered }] : [];
      });
      const revisions = all.filter(({ kind }) => kind === 'revision');
      const ofField = revisions.filter(({ remembered }) => remembered.field === slot.key && !remembered.isSource);
      return [ofField, revisions, all].find(({ length }) => length > 0) ?? [];
    });
    // A title or a commit's message may repeat the text, so of the strings for one place only the likeliest is it.
    const rank = ({ slot, remembered, share }: Match): number =>
      share +
      Number(slot.key === remembered.field) +
      Number(isBodyKey(slot.key)) / 2 -
      4 * Number(slot.inner.length > 0 !== remembered.isWrapper);
    return groupBy(matches, ({ remembered }) => remembered).flatMap((ofText) =>
      groupBy(ofText, ({ slot }) => slot.group.target.files[0]).map((rivals) =>
        rivals.reduce((best, next) => (rank(next) > rank(best) ? next : best)),
      ),
    );
  }

  #place({ slot, remembered, mayRestore, share, kind }: Match): boolean {
    const { cut, isWrapper } = remembered;
    const isJson = slot.inner.length > 0;
    if (!cut || !mayRestore || isJson !== isWrapper || !this.#spend(cut.text.length + slot.text.length)) return false;
    const earlier = this.#placed.get(slot) ?? [];
    const known = new Set(earlier.map(({ text }) => squeezed(text)));
    const placed = placeGaps(cut, slot.text, share >= SHARE_OF_THE_SAME_TEXT);
    const fresh = placed.filter(({ text }) => !known.has(squeezed(text)));
    const gaps = settleEdits([...earlier, ...fresh]);
    const isWhole = fresh.length === cut.gaps.length && gaps.length === earlier.length + fresh.length;
    if (isJson && !(isWhole && isJsonText(applyEdits(slot.text, gaps)))) return false;
    if (fresh.length === 0) return false;
    this.#placed.set(slot, gaps);
    const { files } = slot.group.target;
    const copy = { ...remembered, reading: '', place: { ...remembered.place, files, ids: [] } };
    this.#add(kind === 'copy' ? copy : remembered, { text: slot.text, gaps: placed });
    return isWhole;
  }

  #add(remembered: Remembered, cut: CutText): void {
    this.added.push({ ...remembered, cut, wasWritten: true, sketch: new Likeness(cut.text).sketch() });
  }

  #placeOf(slot: Slot, { service, place }: Remembered) {
    return service === this.write.service ? slot.group.target.relationTo(place) : 'other';
  }

  #spend(characters: number): boolean {
    this.#work += characters;
    this.losesText ||= this.#work > MAX_WORK;
    return this.#work <= MAX_WORK;
  }
}

/** Puts back into a write what was cut from the texts that it writes. `routing` holds the values that aim it. */
export function restore(memory: CutMemory, args: Json, write: Write, routing: ReadonlySet<string>): Restoration {
  const { slots: outermost, write: writeArguments } = slotsOf(args);
  const all = withInner(outermost);
  const restorer = new Restorer(memory.texts, write);
  const texts = all.filter(
    ({ key, text }) => key !== '' && !routing.has(text) && (text.includes('\n') || !isNamingKey(key)),
  );
  const rest = restorer.replacements(texts);
  const open = restorer.wholeTexts(rest);
  const restored = all.some((slot) => slot.restored !== undefined) ? writeArguments() : undefined;
  const sent = restored ? withInner(slotsOf(restored).slots) : all;
  const sentText =
    open.length > 0 ? squeezed(sent.flatMap(({ text, inner }) => (inner.length > 0 ? [] : text)).join('')) : '';
  const lost = open.filter((remembered) => !restorer.holdsAllOf(remembered, sentText));
  const mayBeForgotten =
    memory.forgotten.includes(write.service) &&
    /replaces|unknown/.test(write.deed) &&
    rest.some(({ key }) => isBodyKey(key));
  const writesOwnWords = sent.some(
    ({ text }) => holdsNotice(text) || (memory.hasPlaceholders && holdsPlaceholder(text)),
  );
  // A text that is written whole by way of another version of it is still there.
  for (const remembered of open) if (!lost.includes(remembered)) restorer.outdated.delete(remembered);
  const { added, outdated } = restorer;
  return {
    arguments: restored,
    losesText: restorer.losesText || lost.length > 0 || mayBeForgotten || writesOwnWords,
    added,
    outdated,
  };
}
