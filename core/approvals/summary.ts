import { hostOf } from '../hosts.ts';
import type { Action, Effect } from '../model/action.ts';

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
export function summarise({ effect, destination, channel, tool, toolChange, resultOf }: Action): string {
  if (resultOf) return "Give a child task's result to its parent";
  if (toolChange) return 'Use a tool that has changed';
  const [deed, preposition] = tool?.isInPage && effect === 'read' ? ['Enter data in a page', 'on'] : DEEDS[effect];
  const host = hostOf(destination);
  if (host) return `${deed} ${preposition} ${host}`;
  if (tool?.concerns.length) return 'Make a risky change through a tool';
  if (tool && effect === 'read' && !tool.isInPage) return 'Look something up through a tool';
  return channel === 'tool' ? `${deed} through a tool` : deed;
}
