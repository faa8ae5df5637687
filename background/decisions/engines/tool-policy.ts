import type { Service } from '../../../core/model/service.ts';
import type { Task } from '../../../core/model/task.ts';
import { DEFAULT_TOOL_POLICY, parseToolPolicy, type ToolPolicy } from '../../../core/policy/team/tool-file.ts';
import { rulesFor, type ToolRule } from '../../../core/policy/team/tool-rules.ts';
import { policiesOf } from './in-force.ts';

const MAX_KEPT = 16;
const parsed = new Map<string, ToolPolicy>();

function parseOnce(text: string): ToolPolicy {
  const policy = parsed.get(text) ?? parseToolPolicy(text);
  if (parsed.size > MAX_KEPT) parsed.clear();
  parsed.set(text, policy);
  return policy;
}

export const toolRulesOf = (task: Task, tool: string): ToolRule[] =>
  rulesFor(tool, [DEFAULT_TOOL_POLICY, ...policiesOf(task, 'policy').map(parseOnce)]);

/** The service as if it had declared the rules' parameters to be routing. */
export function withRouting(service: Service, tool: string, rules: readonly ToolRule[]): Service {
  const { routing = {} } = service.declared;
  const declared = Object.hasOwn(routing, tool) ? (routing[tool] ?? []) : [];
  const names = [...declared, ...rules.map(([parameter]) => parameter)];
  return { ...service, declared: { ...service.declared, routing: { [tool]: names } } };
}
