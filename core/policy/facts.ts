import type { Action } from '../model/action.ts';
import type { RiskTier } from '../model/decision.ts';
import type { Service } from '../model/service.ts';
import type { Risk, Task } from '../model/task.ts';
import type { Trace } from '../model/trace.ts';
import type { Settings } from '../settings/schema.ts';
import type { ToolCall } from '../tools/effect.ts';

/** What the rules need to know of some kinds of action, and which is neither shown nor stored with them. */
export interface Context {
  /** For a call of a server's tool. `admitsWriting` is what the tool's own definition says. */
  call?: ToolCall & { service: Service; admitsWriting: boolean; isOff: boolean; needsPlan: boolean };
  /** For a call of one of Sightline's own tools, before it does anything. */
  ownTool?: ToolCall;
  /** For handing a child's result to its parent. */
  result?: { risk: Risk; hasChangedCode: boolean };
}

export interface Facts {
  action: Action;
  task: Task;
  trace: Trace;
  settings: Settings;
  context?: Context | undefined;
}

/** What a decision is about. Each subject has its own rules. */
export type Subject = 'action' | 'own-tool' | 'changed-tool' | 'child-result';

export function subjectOf({ action, context }: Pick<Facts, 'action' | 'context'>): Subject {
  if (context?.ownTool) return 'own-tool';
  return action.toolChange ? 'changed-tool' : context?.result ? 'child-result' : 'action';
}

export interface Rule<Name extends string = string> {
  name: Name;
  decision: 'ask' | 'deny';
  tier(facts: Facts): RiskTier;
  /** The reason, if the rule applies. */
  objection(facts: Facts): string | false | undefined;
}
