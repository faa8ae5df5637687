import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Refusal } from '../../ui/refusal.tsx';
import { useAttempt } from '../../ui/use-attempt.ts';
import { keepFocus } from './keep-focus.ts';

const MOMENT = new Intl.DateTimeFormat([], { dateStyle: 'medium', timeStyle: 'short' });

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString()} ${noun}${count === 1 ? '' : 's'}`;

export function When({ at }: { at: string }): VNode {
  return (
    <time class="muted" dateTime={at}>
      {Number.isNaN(Date.parse(at)) ? '' : MOMENT.format(new Date(at))}
    </time>
  );
}

export function Badge({ tone = 'neutral', children }: { tone?: string; children: ComponentChildren }): VNode {
  return (
    <span class="badge" data-tone={tone}>
      {children}
    </span>
  );
}

export function Empty({ title, children }: { title: string; children?: ComponentChildren }): VNode {
  return (
    <p class="empty">
      <strong>{title}</strong>
      {children}
    </p>
  );
}

interface Headline {
  badge: VNode;
  title: ComponentChildren;
  note?: ComponentChildren;
  at: string;
}

export function Line({ badge, title, note, at }: Headline): VNode {
  return (
    <span class="line">
      <span>{badge}</span>
      <span class="line-text">
        <span class="line-title">{title}</span>
        {note && <span class="muted">{note}</span>}
      </span>
      <When at={at} />
    </span>
  );
}

/** A line whose detail is loaded only once it is opened. */
export function Disclosure({ children, ...headline }: Headline & { children: ComponentChildren }): VNode {
  const [isOpen, setIsOpen] = useState(false);
  return (
    <details onToggle={(event) => setIsOpen(event.currentTarget.open)}>
      <summary>
        <Line {...headline} />
      </summary>
      {isOpen && <div class="detail stack">{children}</div>}
    </details>
  );
}

/** One button for each deed, and the reason if the last was refused. */
export function Deeds({ deeds }: { deeds: Record<string, (() => Promise<unknown>) | false> }): VNode {
  const { attempt, refusal } = useAttempt();
  return (
    <div class="row">
      {Object.entries(deeds).map(
        ([name, deed]) =>
          deed && (
            <button key={name} type="button" onClick={(event) => attempt(keepFocus(event, deed()))}>
              {name}
            </button>
          ),
      )}
      <Refusal text={refusal} />
    </div>
  );
}

interface Choosing<Value> {
  label: string;
  value: Value;
  options: readonly (readonly [Value, string])[];
  choose(value: Value): void;
}

export function Choice<Value>({ label, value, options, choose }: Choosing<Value>): VNode {
  function change(index: number): void {
    const chosen = options[index];
    if (chosen) choose(chosen[0]);
  }
  return (
    <label class="field">
      {label}
      <select onChange={(event) => change(event.currentTarget.selectedIndex)}>
        {options.map(([each, name]) => (
          <option key={name} selected={each === value}>
            {name}
          </option>
        ))}
      </select>
    </label>
  );
}
