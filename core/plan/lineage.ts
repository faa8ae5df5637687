import type { Origin } from './values/origin.ts';

const MAX_STEPS_SHOWN = 16;

/** One line of a plan, or one tool's result. It holds no value, so the agent and the log may have it. */
export interface LineageStep {
  id: number;
  source: Origin['source'];
  /** Zero for the step that stands for all which are left out. */
  line: number;
  tool?: string;
  recordId?: string;
  isUntrusted: boolean;
  parents: number[];
}

export interface PlanDenial {
  tool: string;
  line: number;
  reasons: string[];
  lineage: LineageStep[];
}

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

export function stepText({ source, line, tool }: LineageStep): string {
  if (line === 0) return 'further steps';
  const what = {
    tool: `the result of ${tool}`,
    computed: 'a value computed',
    literal: 'a literal',
    user: "the user's words",
  }[source];
  return `${what} on line ${line}`;
}

/** The shortest way from the value back to a tool. */
export function lineageText(steps: LineageStep[]): string {
  const paths = new Map(steps.slice(0, 1).map((step) => [step, [step]]));
  for (const [step, path] of paths) {
    if (step.source === 'tool') return path.map(stepText).join(', from ');
    for (const parent of step.parents.flatMap((id) => steps[id] ?? []))
      if (!paths.has(parent)) paths.set(parent, [...path, parent]);
  }
  return 'untrusted data';
}
