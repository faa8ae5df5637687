import type { VNode } from 'preact';
import { Locked } from './locked.tsx';
import { MemoryList } from './memory-list.tsx';
import { Empty } from './parts.tsx';

export function PromotionsPage(): VNode {
  return (
    <Locked what="Memories may be tainted or private, so they are locked.">
      <h2>Waiting for review</h2>
      <MemoryList filter="waiting" empty={<Empty title="No promotion waits for you" />} />
      <h2>Blocked</h2>
      <MemoryList filter="blocked" empty={<Empty title="No promotion has been blocked" />} />
    </Locked>
  );
}
