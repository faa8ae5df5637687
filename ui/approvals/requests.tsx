import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { ask } from '../background.ts';
import { useLive } from '../use-live.ts';
import { Review } from './review.tsx';

/** One review at a time, oldest first. What arrives meanwhile only raises the count. */
export function Requests(): VNode | null {
  const { value: requests = [] } = useLive(['approvals', 'task'], () => ask('approvals.list', {}));
  const [chosenIds, setChosenIds] = useState<string[]>([]);
  const [first] = requests;
  if (!first) return null;

  const groupOf = (key: string): string[] => requests.flatMap(({ id, groupKey }) => (groupKey === key ? [id] : []));
  const chosen = requests.filter(({ id }) => chosenIds.includes(id));
  const [lead] = chosen;
  // The members are fixed when a review opens, so that nothing can join what the operator has already read.
  if (!lead) {
    setChosenIds(groupOf(first.groupKey));
    return null;
  }
  const others = requests.filter((request) => !chosen.includes(request));
  const next = others.find((request) => requests.indexOf(request) > requests.indexOf(lead)) ?? others[0];
  return (
    <section class="requests" aria-label="Requests">
      <header>
        <h2 aria-live="polite">
          {requests.length === 1 ? '1 action waits for you' : `${requests.length} actions wait for you`}
        </h2>
        {next && (
          <button type="button" class="quiet" onClick={() => setChosenIds(groupOf(next.groupKey))}>
            Next
          </button>
        )}
      </header>
      <Review key={chosenIds.join()} lead={lead} members={chosen} />
    </section>
  );
}
