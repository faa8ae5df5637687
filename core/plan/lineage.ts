import type { LineageStep } from '../model/lineage.ts';
import type { Origin } from './values/origin.ts';

const MAX_STEPS_SHOWN = 16;

/** The ancestry of a value, which is the first step. What was computed on one line is one step. */
export function lineageOf(origin: Origin): LineageStep[] {
  const steps = new Map<string, LineageStep>();
  const stepOf = ({ source, line, tool, recordId, isUntrusted }: Origin): LineageStep => {
    const own = `${source} ${line} ${tool}`;
    const isLeftOut = !steps.has(own) && steps.size >= (source === 'tool' ? 2 : 1) * MAX_STEPS_SHOWN;
    const shown = isLeftOut
      ? ({ source: 'computed', line: 0 } as const)
      : { source, line, ...(tool && { tool, recordId }) };
    const key = isLeftOut ? '' : own;
    const step = steps.get(key) ?? { id: steps.size, ...shown, isUntrusted, parents: [] };
    step.isUntrusted ||= isUntrusted;
    steps.set(key, step);
    return step;
  };
  const visited = new Set([origin]);
  for (const each of visited) {
    const step = stepOf(each);
    for (const parent of each.parents) {
      if (parent.source === 'computed' && parent.parents.length === 0) continue;
      const { id } = stepOf(parent);
      if (id !== step.id && !step.parents.includes(id)) step.parents.push(id);
      visited.add(parent);
    }
  }
  return [...steps.values()];
}
