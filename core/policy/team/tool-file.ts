import { findNodeAtLocation, getNodeValue, type Node, parseTree } from 'jsonc-parser';
import * as v from 'valibot';
import { positionIn } from '../../model/policy-sources.ts';
import { checkJsonc, JSONC } from '../../text/jsonc.ts';
import defaults from './default-tools.json' with { type: 'json' };

const NOT_A_LIST = v.custom<Record<string, unknown>>((value) => !Array.isArray(value), 'must be an object');
const object = <Entries extends v.ObjectEntries>(entries: Entries) =>
  v.pipe(NOT_A_LIST, v.strictObject(entries, 'must be an object'));
const byName = <Value extends v.GenericSchema>(value: Value) =>
  v.pipe(NOT_A_LIST, v.record(v.pipe(v.string(), v.nonEmpty('needs a name')), value, 'must be an object'));

const Patterns = v.array(
  v.pipe(v.union([v.string(), v.number()], 'must be a string or a number'), v.transform(String)),
  'must be a list',
);
const ParameterSchema = object({
  allowed: v.optional(Patterns),
  protected: v.optional(Patterns),
  required: v.optional(v.boolean('must be true or false')),
});
const ToolPolicySchema = object({ tools: byName(object({ routing: byName(ParameterSchema) })) });

export type ParameterRule = v.InferOutput<typeof ParameterSchema>;
export type ToolPolicy = v.InferOutput<typeof ToolPolicySchema>;

export const DEFAULT_TOOL_POLICY: ToolPolicy = v.parse(ToolPolicySchema, defaults);

/** Throws, with the line and column, unless `text` is a tool policy. Comments and trailing commas are allowed. */
export function parseToolPolicy(text: string): ToolPolicy {
  const refusal = (offset: number, what: string): Error =>
    new Error(`The tool policy is not valid at ${positionIn(text, offset)}: ${what}.`);
  checkJsonc(text, refusal);
  const tree = parseTree(text, [], JSONC);
  if (!tree) throw refusal(0, 'it is empty');
  const repeated = repeatedKey(tree);
  if (repeated) throw refusal(repeated.offset, `"${repeated.value}" is given twice`);
  const policy = v.safeParse(ToolPolicySchema, getNodeValue(tree), { abortEarly: true });
  if (policy.success) return policy.output;
  const [issue] = policy.issues;
  const path = (issue.path ?? []).map(({ key }) => key as string | number);
  const node = findNodeAtLocation(tree, [...path]);
  const what = issue.expected === 'never' ? 'is not a known key' : node ? issue.message : 'is missing';
  const { offset } = node ?? findNodeAtLocation(tree, path.slice(0, -1)) ?? tree;
  throw refusal(offset, `${path.join('.') || 'it'} ${what}`);
}

/** JSON would keep the last one, and so drop a rule in silence. */
function repeatedKey({ type, children = [] }: Node): Node | undefined {
  const seen = new Set<unknown>();
  for (const child of children) {
    const key = type === 'object' ? child.children?.[0] : undefined;
    if (key && seen.has(key.value)) return key;
    seen.add(key?.value);
    const inner = repeatedKey(child);
    if (inner) return inner;
  }
  return undefined;
}
