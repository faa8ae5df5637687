import { hostOf } from '../hosts.ts';
import { type ApprovalRequest, isLowTrust } from '../model/request.ts';

/** Only low-risk requests of one task that do the same thing, to the same recipients, share a key. */
export function groupKeyOf(request: ApprovalRequest): string {
  const { id, taskId, decision, particulars } = request;
  if (!particulars || decision.tier !== 'low' || isLowTrust(request)) return id;
  const { effect, via, destination, from, fields } = particulars.action;
  const recipients = fields.flatMap(({ role, value }) => (role === 'routing' ? [value] : []));
  return JSON.stringify([taskId, decision.rule, effect, via, from, hostOf(destination), recipients]);
}
