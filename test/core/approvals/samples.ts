import type { Action, Field } from '../../../core/model/action.ts';
import type { Decision, RiskTier } from '../../../core/model/decision.ts';
import type { ApprovalRequest } from '../../../core/model/request.ts';
import type { Trace } from '../../../core/model/trace.ts';

export const NO_TRACE: Trace = { destinations: [], carried: [] };

export const asks = (tier: RiskTier = 'low'): Decision => ({
  decision: 'ask',
  reasons: ['Held.'],
  rule: 'a_rule',
  tier,
});
export const field = (name: string, value: string): Field => ({ name, value, role: 'content' });

export function posting(fields: Field[] = [], destination = 'https://forum.test/post'): Action {
  const from = 'https://forum.test';
  return { channel: 'page', effect: 'write', via: 'form', method: 'POST', destination, from, actor: 'agent', fields };
}

export function requestFor(action: Action, changes: Partial<ApprovalRequest> = {}): ApprovalRequest {
  return {
    id: crypto.randomUUID(),
    taskId: 'task',
    state: 'pending',
    fingerprint: '',
    summary: '',
    decision: asks(),
    isTainted: false,
    isPrivate: false,
    createdAt: 0,
    particulars: { action, trace: NO_TRACE, taints: [] },
    ...changes,
  };
}
