import { hostOf } from '../hosts.ts';
import type { Action, Effect } from '../policy/action.ts';

const DEEDS: Record<Effect, [deed: string, preposition: string]> = {
  read: ['Open an address', 'on'],
  write: ['Send data', 'to'],
  spend: ['Spend money', 'at'],
  delete: ['Delete something', 'at'],
  credentials: ['Change credentials', 'at'],
  download: ['Download a program', 'from'],
  delegate: ['Hand work to another agent', 'at'],
  promote: ['Keep something as a lasting memory', 'at'],
};

/** Neither a page nor an agent gets a word into it, apart from the host in ASCII. */
export function summarise({ effect, destination, channel }: Action): string {
  const [deed, preposition] = DEEDS[effect];
  const host = hostOf(destination);
  if (host) return `${deed} ${preposition} ${host}`;
  return channel === 'tool' ? `${deed} through a tool` : deed;
}
