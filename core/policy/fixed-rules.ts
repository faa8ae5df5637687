import { obstacleToCall, obstacleToOwnTool, READ_ONLY } from '../delegation/scope.ts';
import { hostOf, isListed } from '../hosts.ts';
import type { Action } from '../model/action.ts';
import { isTainted } from '../model/task.ts';
import type { Facts, Rule, Subject } from './facts.ts';
import { always, hostOfValue } from './rules.ts';

export const TOOL_CHANGED = 'Its definition has changed since it was first used.';

const deny = (name: string, objection: Rule['objection']): Rule => ({
  name,
  decision: 'deny',
  tier: always('high'),
  objection,
});

/** A local child of a read-only task is read-only too. */
const staysReadOnly = ({ effect, isRemote }: Action): boolean =>
  effect === 'read' || (effect === 'delegate' && !isRemote);

function goesToDeniedHost({ action, trace, settings }: Facts): boolean {
  const hosts = [hostOf(action.destination), ...trace.destinations.map(hostOfValue)];
  return hosts.some((host) => host !== '' && isListed(host, settings.deniedHosts));
}

function whyResultWaits({ context }: Facts): string {
  const { risk, hasChangedCode } = context?.result ?? {};
  const why = risk && isTainted(risk) ? 'has met a trap' : hasChangedCode ? 'changed code' : 'read outside content';
  return `The child ${why}, so its parent gets this text only if you approve.`;
}

/** The rules that no setting switches off. The first that applies decides alone. */
export const FIXED_RULES: Record<Subject, Rule[]> = {
  action: [
    deny(
      'deny_out_of_scope',
      ({ task, context: { call } = {} }) => call && obstacleToCall(task, call.service, call, call.admitsWriting),
    ),
    deny('deny_tool_off', ({ context }) => context?.call?.isOff && 'This tool is off.'),
    deny(
      'deny_outside_plan',
      ({ context }) =>
        context?.call?.needsPlan &&
        'With secure_execution on, this tool can be called only from a program given to run_plan.',
    ),
    deny('deny_stopped', ({ task }) => task.stoppedBecause),
    deny('deny_read_only', ({ task, action }) => task.isReadOnly && !staysReadOnly(action) && READ_ONLY),
    deny('deny_denied_host', (facts) => goesToDeniedHost(facts) && 'Its destination is on the list of denied hosts.'),
    deny('deny_off_the_web', ({ action }) => action.tool?.isOffWeb && 'Only http and https addresses may be opened.'),
    deny(
      'deny_untrusted_routing',
      ({ trace }) => trace.steeredField !== undefined && 'Untrusted data would choose where it goes.',
    ),
  ],
  'own-tool': [
    deny('deny_out_of_scope', ({ task, context }) => context?.ownTool && obstacleToOwnTool(task, context.ownTool)),
  ],
  'changed-tool': [
    {
      name: 'require_operator_confirmation_for_changed_tool',
      decision: 'ask',
      tier: always('medium'),
      objection: () => TOOL_CHANGED,
    },
  ],
  'child-result': [
    {
      name: 'require_judge_for_child_result',
      decision: 'ask',
      tier: ({ context }) => (context?.result && isTainted(context.result.risk) ? 'high' : 'medium'),
      objection: whyResultWaits,
    },
  ],
};
