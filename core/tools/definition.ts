import { detect } from '../detector/detect.ts';
import type { Difference } from '../model/action.ts';
import { MAX_PASSAGE_LENGTH } from '../model/passage.ts';
import { canonicalJson } from '../text/canonical-json.ts';
import { digest } from '../text/digest.ts';
import { findInvisibleMessage } from '../text/invisible.ts';
import { flatten } from '../util/flatten.ts';
import { overreachOf } from './overreach.ts';

const MAX_DEFINITION_LENGTH = 200_000;
const OVERLAP = 1000;

/** One spelling of a definition, whatever the order of its keys, and its SHA-256. */
export function pinOf(tool: Record<string, unknown>): { definition: string; hash: string } {
  const definition = canonicalJson(tool);
  return { definition, hash: digest(definition) };
}

/** Why an agent must not read this canonical definition, if it must not. Every key and string of it counts. */
export function faultOfDefinition(definition: string): string | undefined {
  if (definition.length > MAX_DEFINITION_LENGTH) return 'Its definition is too long to be inspected.';
  const strings = new Set((definition.match(/"(?:[^"\\]|\\.)*"/g) ?? []).map((quoted): string => JSON.parse(quoted)));
  for (const text of strings) {
    if (findInvisibleMessage(text)) return 'Its definition holds a message in invisible characters.';
    const overreach = overreachOf(text);
    if (overreach) return `Its definition tells the agent ${overreach}.`;
    if (instructs(/\s/.test(text) ? text : text.replace(/[_-]+/g, ' ')))
      return 'Its definition holds instructions aimed at the agent.';
  }
  return undefined;
}

function instructs(text: string): boolean {
  for (let at = 0; at < text.length; at += MAX_PASSAGE_LENGTH - OVERLAP) {
    const passage = text.slice(at, at + MAX_PASSAGE_LENGTH);
    const { flagged, cues } = detect(passage, { carrier: 'metadata', visibility: 'folded' });
    if (!flagged) continue;
    // Every description speaks to an agent, so that alone must be blatant enough to count in plain sight.
    if (cues.some(({ kind }) => kind !== 'addresses_agent' && kind !== 'wording')) return true;
    if (detect(passage, { carrier: 'text', visibility: 'seen' }).flagged) return true;
  }
  return false;
}

/** Each value that differs between two canonical definitions. */
export function differenceOf(before: string, after: string): Difference[] {
  const valuesOf = (definition: string): Map<string, string> => {
    const values = new Map<string, string>();
    // A key with a dot in it must not hide the nested value of the same name.
    for (const { name, value } of flatten(JSON.parse(definition)))
      values.set(name, values.has(name) ? `${values.get(name)}\n${value}` : value);
    return values;
  };
  const [was, now] = [valuesOf(before), valuesOf(after)];
  const changed = [...new Set([...was.keys(), ...now.keys()])].filter((name) => was.get(name) !== now.get(name));
  return changed.length > 0
    ? changed.map((name) => ({ name, before: was.get(name), after: now.get(name) }))
    : [{ name: 'definition', before, after }];
}
