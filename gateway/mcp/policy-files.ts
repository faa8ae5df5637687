import { readFile, stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import * as v from 'valibot';
import { type PolicySources, PolicyTextSchema } from '../../core/model/policy-sources.ts';
import { messageOf } from '../../core/util/errors.ts';
import { decodePage } from '../saved/decode.ts';

const MAX_BYTES = 1_000_000;
/** Any other value is the path of a file. */
const INLINE: Record<keyof PolicySources, RegExp> = {
  policy: /^\s*\{/,
  cedar: /\b(?:permit|forbid)\s*\(/,
  opa: /^\s*https?:|\/v1\/data\//i,
};

/** Puts each file's text in the place of its path. The extension parses them. */
export async function readPolicyFiles(given: PolicySources, folder: string): Promise<PolicySources> {
  const texts: PolicySources = {};
  for (const kind of Object.keys(INLINE) as (keyof PolicySources)[]) {
    const value = given[kind];
    if (value === undefined) continue;
    if (value.trim() === '') throw new Error(`sightline.${kind} is empty`);
    texts[kind] = INLINE[kind].test(value) ? value : await readPolicy(kind, resolve(folder, value));
  }
  return texts;
}

async function readPolicy(kind: string, path: string): Promise<string> {
  try {
    if ((await stat(path)).size > MAX_BYTES) throw new Error('it is larger than 1 MB');
    const text = decodePage(await readFile(path));
    if (text.trim() === '') throw new Error('it is empty');
    return v.parse(PolicyTextSchema, text);
  } catch (error) {
    const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT';
    const why = isMissing ? 'there is no such file' : messageOf(error).replace(/\.$/, '');
    throw new Error(`sightline.${kind} names ${path}, but ${why}`);
  }
}
