import type { VNode } from 'preact';

export function LockMark(): VNode {
  return <small class="lock-mark">Locked by your organisation</small>;
}
