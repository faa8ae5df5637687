import type { Action, Field } from '../model/action.ts';
import type { Carried, Trace } from '../model/trace.ts';
import type { Arguments } from './arguments.ts';
import { lineageOf } from './lineage.ts';
import type { Origin } from './values/origin.ts';

/** Whoever writes these chooses everything that the call does. */
const CODE = /(?:^|\.)(?:command|cmd|script|function|args|argv|sql)(?:\[\d+\])?$/i;

/** Corrects a trace that was inferred by matching with what a plan knows for certain. */
export function exactTrace(inferred: Trace, action: Action, args: Arguments, trustsLiterals: boolean): Trace {
  const routing = action.fields.filter(({ role }) => role === 'routing');
  const acts = action.effect !== 'read' || action.tool?.isInPage === true;
  const steers = ({ role, name }: Field): boolean =>
    role === 'routing' ? action.effect !== 'read' : acts && CODE.test(name);
  const steered = action.fields.find((field) => steers(field) && args.originOf(field.name).isUntrusted);
  const originsOf = (field: string): Origin[] =>
    field
      ? [args.originOf(field)]
      : routing.filter(({ address }) => address === action.destination).map(({ name }) => args.originOf(name));
  const isTrusted = ({ isUntrusted }: Origin): boolean => trustsLiterals && !isUntrusted;
  const destinations = inferred.destinations.map((value) => {
    const origins = originsOf(value.field);
    return origins.length > 0 && origins.every(isTrusted) ? { ...value, origin: 'user' as const } : value;
  });
  const carried = action.fields
    .filter(({ isUnsent }) => !isUnsent)
    .flatMap(({ name }) => carriedIn(name, args.originOf(name), action));
  const shown = steered ? args.originOf(steered.name) : args.whole;
  return {
    destinations,
    carried: [
      ...inferred.carried,
      ...carried.filter(({ what }) => !inferred.carried.some((known) => known.what === what)).slice(0, 10),
    ],
    ...(shown.isUntrusted && { lineage: lineageOf(shown) }),
    ...(steered && { steeredField: steered.name }),
  };
}

function carriedIn(field: string, { secret, privateTo }: Origin, { from, effect }: Action): Carried[] {
  const sites = privateTo.filter((service) => service !== from);
  const common = { field, sites, recordIds: [] };
  // Reading further in the service that a value came from takes it nowhere.
  const staysHome = effect === 'read' && privateTo.length > 0 && sites.length === 0;
  return [
    ...(secret && !staysHome
      ? [{ ...common, what: 'secret' as const, description: `made from a value that held this: ${secret}` }]
      : []),
    ...(sites.length > 0
      ? [{ ...common, what: 'private' as const, description: 'computed from a private result' }]
      : []),
  ];
}
