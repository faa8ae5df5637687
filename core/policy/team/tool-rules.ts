import type { Decision } from '../../model/decision.ts';
import { matchesGlob } from './glob.ts';
import { objection } from './tighten.ts';
import type { ParameterRule, ToolPolicy } from './tool-file.ts';
import { isAllowed, isProtected } from './tool-values.ts';

const MAX_DEPTH = 64;

export type ToolRule = [parameter: string, rule: ParameterRule];

/** Every entry that names the tool applies, so that no file can undo another. */
export function rulesFor(tool: string, policies: readonly ToolPolicy[]): ToolRule[] {
  return policies
    .flatMap(({ tools }) => Object.entries(tools))
    .filter(([pattern]) => matchesGlob(pattern.toLowerCase(), tool.toLowerCase(), () => true))
    .flatMap(([, { routing }]) => Object.entries(routing));
}

/** What the rules have against a call. A reason names the parameter, and never its value. */
export function objectionsTo(
  args: Record<string, unknown>,
  rules: readonly ToolRule[],
  instruction: string,
): Decision[] {
  return rules.flatMap(([parameter, { allowed, protected: guarded, required }]) => {
    if (!allowed && !guarded && !required) return [];
    const values = valuesOf(args, `.${parameter.toLowerCase()}.`, '.', 0);
    if (required && values.length === 0)
      return objection('deny', 'deny_by_tool_policy', [`The tool policy requires "${parameter}".`]);
    if (allowed && !values.every((value) => isAllowed(value, allowed)))
      return objection('deny', 'deny_by_tool_policy', [`The tool policy does not allow this value of "${parameter}".`]);
    if (!guarded || !values.some((value) => isProtected(value, guarded, instruction))) return [];
    return objection('ask', 'require_operator_confirmation_for_protected_value', [
      `The value of "${parameter}" is protected, and the user did not name it.`,
    ]);
  });
}

/** Every value at or under the parameter, at any depth. Some servers ignore the case of a key, so this does too. */
function valuesOf(value: unknown, parameter: string, path: string, depth: number): string[] {
  if (depth > MAX_DEPTH) throw new Error('its arguments are too deeply nested.');
  if (value === null || value === undefined || value === '') return [];
  const structure = typeof value === 'string' ? structureIn(value) : value;
  if (typeof structure !== 'object' || structure === null) return path.includes(parameter) ? [String(value)] : [];
  return Object.entries(structure).flatMap(([key, inner]) => {
    const innerPath = Array.isArray(structure) ? path : `${path}${key.toLowerCase()}.`;
    // A map can hold its recipients as keys.
    const asValue = path.includes(parameter) && !/^\w+$/.test(key) ? [key] : [];
    return [...asValue, ...valuesOf(inner, parameter, innerPath, depth + 1)];
  });
}

/** Some servers take a structure as JSON in a string. */
function structureIn(text: string): unknown {
  try {
    return /^\s*[[{]/.test(text) ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}
