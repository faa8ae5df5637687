/** One line of a plan, or one tool's result. It holds no value, so the agent and the log may have it. */
export interface LineageStep {
  id: number;
  source: 'tool' | 'computed' | 'literal' | 'user';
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
