import { hostOf } from '../../hosts.ts';
import { type Action, isWrite } from '../../model/action.ts';
import { isTainted, type Task } from '../../model/task.ts';
import type { Trace } from '../../model/trace.ts';
import { maskSecrets } from '../../secrets.ts';
import { redact } from '../redact.ts';

export type PolicyInput = ReturnType<typeof policyInput>;

/** What Cedar and OPA are told. Every key is always there and none is null, since Cedar errs on both. */
export function policyInput(task: Task, unmasked: Action, unmaskedTrace: Trace) {
  const { action, trace } = redact(unmasked, unmaskedTrace);
  const isTool = action.channel === 'tool';
  return wellFormed({
    action: {
      channel: action.channel,
      effect: action.effect,
      isWrite: isWrite(action),
      actor: action.actor,
      tool: isTool ? action.via : '',
      service: isTool ? action.from : '',
      via: isTool ? '' : action.via,
      page: isTool ? '' : action.from,
      method: action.method,
      destination: action.destination,
      host: hostOf(unmasked.destination),
      isOpaque: action.isOpaque === true,
      fields: action.fields.map(({ name, value, role }) => ({ name, value, role })),
      parameters: parametersOf(action),
    },
    task: {
      workspace: task.workspaceId,
      mode: task.mode,
      instruction: maskSecrets(task.instruction),
      allowedHosts: task.allowedHosts,
      isTainted: isTainted(task),
      highestObservedRisk: task.highestObservedRisk,
      hasReadUntrusted: task.hasReadUntrusted,
      hasReadPrivate: task.hasReadPrivate,
      blockedActionCount: task.blockedActionCount,
    },
    provenance: {
      destinations: trace.destinations.map(({ field, value, kind, origin, independentSources }) => ({
        field,
        value,
        kind,
        origin,
        independentSources,
      })),
      origins: [...new Set(trace.destinations.map(({ origin }) => origin))],
      carries: [...new Set(trace.carried.map(({ what }) => what))],
    },
  });
}

/** Text that was cut in the middle of an emoji is no JSON to Cedar. */
function wellFormed<Json>(json: Json): Json {
  const mend = (_key: string, value: unknown): unknown => (typeof value === 'string' ? value.toWellFormed() : value);
  return JSON.parse(JSON.stringify(json, mend));
}

/** Cedar cannot loop over the fields. A repeated name keeps all its values, so that one cannot hide another. */
function parametersOf({ fields }: Action): Record<string, string> {
  const parameters = new Map<string, string>();
  for (const { name, value } of fields) {
    // To Cedar, these keys would turn the record into something else.
    if (/^__(?:entity|extn|expr)$/.test(name)) continue;
    const earlier = parameters.get(name.toWellFormed());
    parameters.set(name.toWellFormed(), earlier === undefined ? value : `${earlier},${value}`);
  }
  return Object.fromEntries(parameters);
}
