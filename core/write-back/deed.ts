import { wordsOf } from '../text/words.ts';
import type { ToolCall } from '../tools/effect.ts';

const EXTENDS = / (?:append|prepend|insert) /;
const REVISES = / (?:update|edit|patch|modify|change|replace|overwrite|upsert|revise) /;
const REMARKS = / (?:comments?|reply|replies|reviews?|answer|respond) /;
const SAVES = / (?:write|put|set|save|push|upload|store|commit) /;
const SENDS = / (?:send|post|forward|notify|draft|message|share) /;
const CREATES = / (?:create|add|new) /;

/** What a write does to the text at the place that it names. */
export type Deed = 'extends' | 'replaces' | 'remarks' | 'sends' | 'creates' | 'unknown';

export function deedOf({ tool, arguments: args }: ToolCall): Deed {
  const ways = ['method', 'mode', 'action', 'operation', 'command'].map((key) => args[key]);
  const said = ways.filter((way) => typeof way === 'string' && /^[\w-]{1,30}$/.test(way)).join(' ');
  const words = wordsOf(`${tool} ${said} ${args.append === true ? 'append' : ''}`);
  if (EXTENDS.test(words)) return 'extends';
  if (REVISES.test(words)) return 'replaces';
  if (REMARKS.test(words)) return 'remarks';
  if (CREATES.test(words)) return SENDS.test(words) ? 'sends' : 'creates';
  if (SAVES.test(words)) return 'replaces';
  return SENDS.test(words) ? 'sends' : 'unknown';
}
