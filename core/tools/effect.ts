import type { Effect } from '../model/action.ts';
import type { Service } from '../model/service.ts';
import { CREDENTIALS, DELETING, SPENDING, wordsOf } from '../text/words.ts';
import { profileOf } from './profiles.ts';

const MCP_READS = /^(?:resources\/(?:read|subscribe|unsubscribe)|prompts\/get|completion\/complete)$/;
/** `list`, `view` and their like are nouns too, so they count only before another word, or alone. */
const READ_VERB =
  / (?:get|read|search|fetch|find|lookup|retrieve|describe|browse|scrape|grep) | (?:list|view|show|count|inspect|stat)(?= \S)|^ (?:list|ls|status) $/;
const WRITE_VERB =
  / (?:send|create|delete|remove|write|add|set|put|edit|modify|move|rename|upload|publish|execute|exec|submit|insert|append|replace|save|subscribe|invite|destroy|purge|clear|reset|pay|buy|mark|approve|cancel|grant|revoke|install|notify) /;
/** After a reading verb these are what is read, as in `get_commit`. */
const VERB_OR_NOUN =
  / (?:post|update|commit|merge|push|run|order|comment|reply|forward|share|schedule|transfer|deploy|patch|archive|register|sync|export|email|message|close|start|stop) /;
const SECOND_DEED = / (?:and|or|then|to) /;
const SAFE_METHOD = /^(?:get|head|options)$/i;

function nameSaysRead(tool: string): boolean {
  const words = wordsOf(tool);
  const verb = READ_VERB.exec(words);
  if (!verb || WRITE_VERB.test(words) || SECOND_DEED.test(words)) return false;
  // A service may put its own name first, as in `email_search`.
  return !VERB_OR_NOUN.test(`${words.slice(0, verb.index).replace(/^ email\b/, '')} `);
}

export const nameSaysWrite = (tool: string): boolean => WRITE_VERB.test(wordsOf(tool));

/** A tool that fetches can often be told to send. */
function argumentsSayWrite(args: Record<string, unknown>): boolean {
  return Object.entries(args).some(([name, value]) => {
    const words = wordsOf(name);
    if (/^ (?:http |request )?(?:method|verb) $/.test(words)) return !SAFE_METHOD.test(String(value));
    return (
      /^ (?:(?:request |post )?(?:body|data)|payload|form(?: data)?|json) $/.test(words) && !!value && value !== true
    );
  });
}

export interface ToolCall {
  tool: string;
  arguments: Record<string, unknown>;
}

/** `admitsWriting` is the server's own annotation. It is believed only where it tightens. In doubt, a tool writes. */
export function effectOfCall(service: Service, { tool, arguments: args }: ToolCall, admitsWriting: boolean): Effect {
  const profile = profileOf(service);
  if (!profile?.writes?.test(tool)) {
    if (profile?.reads?.test(tool) || service.declared.readOnlyTools?.includes(tool)) return 'read';
    if (!admitsWriting && (MCP_READS.test(tool) || (nameSaysRead(tool) && !argumentsSayWrite(args)))) return 'read';
  }
  const words = wordsOf(tool);
  if (CREDENTIALS.test(words)) return 'credentials';
  // In these, to check out is not to buy, nor to drop to delete.
  if (profile?.name === 'playwright' || / git checkout | checkout branch /.test(words)) return 'write';
  if (SPENDING.test(words)) return 'spend';
  return DELETING.test(words) || /^delete$/i.test(String(args.method)) ? 'delete' : 'write';
}

export function admitsWriting({ name, annotations }: Record<string, unknown>): boolean {
  const { readOnlyHint, destructiveHint } = Object(annotations) as Record<string, unknown>;
  // A tool must not borrow the standing of the MCP method whose name it takes.
  return MCP_READS.test(String(name)) || readOnlyHint === false || (destructiveHint === true && readOnlyHint !== true);
}
