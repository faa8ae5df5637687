import type { Action, Field } from '../model/action.ts';
import type { Trace, ValueTrace } from '../model/trace.ts';
import { normalize } from '../text/normalize.ts';
import { carriedBy } from './carried.ts';
import { destinationsOf, originOfName } from './destinations.ts';
import type { Provenance } from './provenance.ts';

const DEEPEST_NAMED_FOLDER = 32;

/** Infers by matching where a tool call's values came from. */
export function traceToolCall(index: Provenance, action: Action, allowedHosts: readonly string[]): Trace {
  const route = (field: Field): ValueTrace[] => {
    if (field.aim === 'path' || field.aim === 'name') return [traceName(index, field)];
    const fields = [{ ...field, value: field.address ?? field.value }];
    return destinationsOf(index, { ...action, destination: '', fields }, allowedHosts);
  };
  const routing = action.fields.filter(({ role }) => role === 'routing');
  const isInFields = routing.some(({ address }) => address === action.destination);
  const destinations = [
    ...(isInFields ? [] : destinationsOf(index, { ...action, fields: [] }, allowedHosts)),
    ...routing.flatMap(route),
  ];
  // What a service has shown may go back to it, but not on through it to an address.
  const from = routing.some(({ address }) => address) || action.tool?.isOwnBrowser ? '' : action.from;
  const fields = action.fields.filter(
    ({ isUnsent, address, value }) => !isUnsent && !(address === action.destination && value === address),
  );
  const carried = carriedBy(index, { ...action, from, fields });
  const staysInside = !action.tool?.isPublicSink && destinations.length === 0;
  return { destinations, carried: staysInside ? carried.filter(({ what }) => what === 'secret') : carried };
}

function traceName(index: Provenance, { name: field, value, aim, spellings = [] }: Field): ValueTrace {
  const traced: ValueTrace = { field, value, kind: 'name', ...originOfName(index, value) };
  // A look-alike is not what the user named, and neither is a way out of what they named.
  if (normalize(value).text.trim() !== value.trim() || /\.\.|%2e/i.test(value)) {
    return traced.origin === 'user' ? { ...traced, origin: 'unknown' } : traced;
  }
  const folders = aim === 'path' && traced.origin !== 'suspicious' ? foldersOf(value) : [];
  const isNamed = [...spellings, ...folders].some((each) => originOfName(index, each).origin === 'user');
  return isNamed ? { ...traced, origin: 'user', recordIds: [] } : traced;
}

/** A folder of one word is left out, since any word of the instruction would name it. So is one above a hidden file. */
function foldersOf(path: string): string[] {
  const steps = path.split('/');
  const lastHidden = steps.findLastIndex((step) => /^\.[^/]/.test(step));
  return steps
    .slice(0, DEEPEST_NAMED_FOLDER)
    .map((_, count) => steps.slice(0, count))
    .filter((folder) => folder.length > lastHidden && folder.filter((step) => /[\p{L}\p{N}]/u.test(step)).length > 1)
    .map((folder) => folder.join('/'));
}
