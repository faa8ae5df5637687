import { readFile, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { parse } from 'jsonc-parser';
import * as v from 'valibot';
import { parseHosts } from '../../core/hosts.ts';
import { positionIn } from '../../core/model/policy-sources.ts';
import { DeclarationSchema } from '../../core/model/service.ts';
import { checkJsonc, JSONC } from '../../core/text/jsonc.ts';
import { type RunOptions, RunOptionsSchema } from '../../core/tools/run.ts';
import { messageOf } from '../../core/util/errors.ts';
import { decodePage } from '../saved/decode.ts';
import { readPolicyFiles } from './policy-files.ts';

const MAX_BYTES = 1_000_000;
const Strings = v.record(v.string(), v.pipe(v.union([v.string(), v.number(), v.boolean()]), v.transform(String)));

const EntrySchema = v.pipe(
  v.object({
    command: v.optional(v.pipe(v.string(), v.minLength(1))),
    args: v.optional(v.array(v.string()), []),
    env: v.optional(Strings),
    cwd: v.optional(v.string()),
    url: v.optional(v.pipe(v.string(), v.url(), v.regex(/^https?:/i, 'Expected an http or https address'))),
    type: v.optional(v.string()),
    headers: v.optional(Strings),
    disabled: v.optional(v.boolean()),
    sightline: v.optional(DeclarationSchema, {}),
  }),
  v.check(({ command, url }) => (command === undefined) !== (url === undefined), 'Expected either "command" or "url"'),
);
export type ServerEntry = v.InferOutput<typeof EntrySchema>;

const TypedHosts = v.pipe(
  v.array(v.string()),
  v.transform((entries) => parseHosts(entries.join(' '))),
  v.check(
    ({ invalid }) => invalid.length === 0,
    ({ input }) => `"${input.invalid[0]}" is not a host name`,
  ),
  v.transform(({ hosts }) => hosts),
);

const InlinePolicy = v.pipe(
  v.looseObject({}),
  v.transform((policy) => JSON.stringify(policy, null, 2)),
);

const ConfigSchema = v.object({
  mcpServers: v.record(v.pipe(v.string(), v.minLength(1), v.maxLength(100)), EntrySchema),
  sightline: v.optional(
    v.strictObject({
      ...RunOptionsSchema.entries,
      allowedHosts: v.optional(TypedHosts),
      policy: v.optional(v.union([v.string(), InlinePolicy], 'Expected a policy or the path of a file')),
    }),
    {},
  ),
});

export interface Config {
  servers: Record<string, ServerEntry>;
  options: RunOptions;
}

/** Editors' configuration files often hold comments and trailing commas, so those are allowed. */
export function parseConfig(text: string): Config {
  if (text.trim() === '') throw new Error('it is empty');
  checkJsonc(text, (offset, what) => new Error(`it is not valid JSON: ${what} at ${positionIn(text, offset)}`));
  const json: unknown = parse(text, [], JSONC);
  const config = v.safeParse(ConfigSchema, json, { abortEarly: true });
  if (!config.success) throw new Error(describeIssue(config.issues[0]));
  const servers = Object.entries(config.output.mcpServers).filter(([, entry]) => !entry.disabled);
  return { servers: Object.fromEntries(servers), options: config.output.sightline };
}

function describeIssue(issue: v.BaseIssue<unknown>): string {
  const path = v.getDotPath(issue);
  if (!path) return 'it must be an object with the key "mcpServers"';
  if (issue.expected === 'never') return `${path} is not a known setting`;
  return issue.received === 'undefined' && issue.kind === 'schema' ? `${path} is missing` : `${path}: ${issue.message}`;
}

export async function readConfig(path: string): Promise<Config> {
  try {
    if ((await stat(path)).size > MAX_BYTES) throw new Error('it is larger than 1 MB');
    const { servers, options } = parseConfig(decodePage(await readFile(path)));
    return { servers, options: { ...options, ...(await readPolicyFiles(options, dirname(path))) } };
  } catch (error) {
    const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT';
    throw new Error(
      `The configuration ${path} cannot be used: ${isMissing ? 'there is no such file' : messageOf(error)}.`,
    );
  }
}
