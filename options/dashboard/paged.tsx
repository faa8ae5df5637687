import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Page } from '../../core/dashboard/views.ts';
import type { UiTopic } from '../../core/protocol/ui-changes.ts';
import { Refusal } from '../../ui/refusal.tsx';
import { useLive } from '../../ui/use-live.ts';

interface Listing<Item> {
  topic?: UiTopic;
  load(before: string | undefined): Promise<Page<Item>>;
  empty: VNode;
  children(items: Item[]): VNode;
}

/** A live list, a page at a time. Give it a new `key` when `load` changes its meaning. */
export function Paged<Item>(listing: Listing<Item>): VNode {
  const [places, setPlaces] = useState<string[]>([]);
  const region = useRef<HTMLDivElement>(null);
  function turn(to: string[]): void {
    setPlaces(to);
    region.current?.focus();
  }
  return (
    <div class="stack paged" ref={region} tabIndex={-1}>
      <OnePage key={places.length} {...listing} places={places} turn={turn} />
    </div>
  );
}

function OnePage<Item>(props: Listing<Item> & { places: string[]; turn(to: string[]): void }): VNode {
  const { topic = 'dashboard', load, empty, children, places, turn } = props;
  const isGone = useRef(false);
  useEffect(() => () => void Object.assign(isGone, { current: true }), []);
  const { value, error } = useLive(topic, async () => {
    let page = await load(places.at(-1));
    // The background searches a stretch at a time.
    while (page.items.length === 0 && page.next && !isGone.current) page = await load(page.next);
    return page;
  });
  if (!value) return <Pending error={error} />;
  const { items, next } = value;
  return (
    <>
      {items.length > 0 ? children(items) : empty}
      {(next || places.length > 0) && (
        <div class="row apart">
          <button type="button" disabled={places.length === 0} onClick={() => turn(places.slice(0, -1))}>
            Previous
          </button>
          <span class="muted">Page {places.length + 1}</span>
          <button type="button" disabled={!next} onClick={() => next && turn([...places, next])}>
            Next
          </button>
        </div>
      )}
    </>
  );
}

export function Pending({ error }: { error: string | undefined }): VNode {
  return error ? (
    <Refusal text={error} />
  ) : (
    <p class="muted loading" aria-busy="true">
      Loading…
    </p>
  );
}

export function Rows<Item>({
  items,
  keyOf,
  row,
}: {
  items: Item[];
  keyOf(item: Item): string | number;
  row(item: Item): VNode;
}): VNode {
  return (
    <ul class="rows">
      {items.map((item) => (
        <li key={keyOf(item)}>{row(item)}</li>
      ))}
    </ul>
  );
}
