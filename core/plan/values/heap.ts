import { checkDepth, Meter } from '../limits.ts';
import { computed, joined, type Origin } from './origin.ts';
import { type Box, isBox, membersOf, type Value } from './value.ts';

/** Follows origins through containers and their aliases. It lasts as long as its values: for the whole run. */
export class Heap {
  /** Ticks at every assignment and change. */
  clock = 0;
  line = 0;
  meter = new Meter();
  /** The untrusted data that decided whether the current code runs. */
  control: Origin | undefined;
  #exposed: Box[] = [];

  /** Enough for a value's type, length and truth. */
  outline({ data, origin }: Value): Origin {
    return isBox(data) ? joined(this.line, origin, data.shape) : origin;
  }

  /** The origins of a value and all inside it. A member that is shared counts each time, as it does when written out. */
  gather({ data, origin }: Value, into: Set<Origin>, depth = 0): void {
    into.add(origin);
    if (typeof data === 'string') this.meter.spendOn(data);
    if (!isBox(data)) return;
    checkDepth(depth);
    into.add(data.shape);
    const members = membersOf(data);
    this.meter.spend(members.length / 4);
    for (const member of members) this.gather(member, into, depth + 1);
  }

  whole(value: Value): Origin {
    const origins = new Set<Origin>();
    this.gather(value, origins);
    return origins.size === 1 ? value.origin : computed(this.line, [...origins]);
  }

  /** The same data, as picked by `chooser`. */
  chosen(value: Value, chooser: Origin | undefined): Value {
    const origin = joined(this.line, value.origin, chooser);
    if (origin.isUntrusted) this.expose(value);
    return origin === value.origin ? value : { data: value.data, origin };
  }

  expose({ data }: Value): void {
    const pending = isBox(data) ? [data] : [];
    for (const box of pending) {
      if (box.isExposed) continue;
      box.isExposed = true;
      this.#exposed.push(box);
      for (const member of membersOf(box)) if (isBox(member.data)) pending.push(member.data);
    }
  }

  /** Notes that `added` go into a container, at places that `causes` decide. */
  change(reference: Value, causes: Origin[], added: Value[] = []): void {
    const box = reference.data as Box;
    const all = [reference.origin, ...causes, ...(this.control ? [this.control] : [])];
    for (const cause of all) if (cause.isUntrusted) this.reshape(box, cause);
    box.changedAt = ++this.clock;
    if (box.isExposed) for (const value of added) this.expose(value);
    // With other input, the reference might have led to another container, which now shows that by being unchanged.
    if (reference.origin.isUntrusted) this.reshapeExposed(reference.origin);
  }

  reshape(box: Box, cause: Origin): void {
    box.shape = joined(this.line, box.shape, cause);
    if (cause.isUntrusted) this.expose({ data: box, origin: cause });
  }

  reshapeExposed(cause: Origin): void {
    for (const box of this.#exposed.splice(0))
      if (!box.shape.isUntrusted && /^(?:list|dict|set)$/.test(box.type))
        box.shape = joined(this.line, box.shape, cause);
  }

  hasChangedSince({ data }: Value, time: number, depth = 0): boolean {
    if (!isBox(data)) return false;
    checkDepth(depth);
    const members = membersOf(data);
    this.meter.spend(members.length / 4);
    return data.changedAt > time || members.some((member) => this.hasChangedSince(member, time, depth + 1));
  }
}
