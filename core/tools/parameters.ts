import type { Field } from '../model/action.ts';
import { wholeValue } from '../provenance/values.ts';
import { namesSecret } from '../secret-names.ts';
import { wordsOf } from '../text/words.ts';
import { addressIn } from './addresses.ts';

const MAX_DEPTH = 64;
const MAX_FIELDS = 20_000;
const MAX_NAME_LENGTH = 2000;

/** What a routing parameter asks for. A `name` is never a host, however much `README.md` looks like one. */
type Aim = NonNullable<Field['aim']>;

const QUALIFIERS = '(?: ?(?:ids?|iid|names?|list|address(?:es)?|addr|numbers?|slug|handle|key))*';
const ending = (words: string, joined: string): RegExp =>
  new RegExp(`(?: (?:${words})|${joined})(?:e?s)?${QUALIFIERS} $`);

const AIMS: [Aim, RegExp][] = [
  [
    'address',
    ending('href|link|host|domain|site|website|server|proxy|callback|redirect', 'url|uri|hostname|endpoint|webhook'),
  ],
  ['path', ending('file|dir|cwd|workdir|attachment', 'path|filename|directory|directories|folder')],
  [
    'name',
    ending(
      'owner|org|organi[sz]ation|base|head|ref|namespace|bucket|queue|board',
      'project|repo|repository|repositories|branch|workspace',
    ),
  ],
  [
    'party',
    ending(
      'to|b?cc|dest|dst|target|agent|room|chat|conversation|group|team|user|member|mail|phone|mobile|remote|account|iban|wallet|payee|guest|address|contact|peer',
      'recipient|receiver|addressee|destination|channel|email|username|assignee|reviewer|attendee|invitee|participant|collaborator|beneficiary|sendto|replyto|mailto|targetagent',
    ),
  ],
];
const CONTENT =
  / (?:body|text|contents?|message|msg|subject|title|description|summary|comment|notes?|html|markdown|prompt|query|q|pattern|command|cmd|args|script|code|function|diff|patch|observations|from|sender|user agent|(?:date|time|valid|range|convert|translate) to|(?:in reply) to|timestamp|amount|sha) $/;
/** Inside a routing parameter, these hold its value. */
const GENERIC = /^ (?:ids?|name|value|number|handle|login|key|slug|items|list|values) $/;
const PATH = /^(?:~?\/|\.{1,2}[/\\]|[a-z]:[/\\]|\\\\|file:)[^\n]{1,1000}$/i;

interface Place {
  name: string;
  key: string;
  depth: number;
  /** What the parameter around it asks for. */
  inherited?: Aim | undefined;
  isConfigured: boolean;
  siblings: Record<string, unknown>;
}

export interface ParameterNames {
  /** From the configuration: a key, or a path such as `message.target`. */
  routing: readonly string[];
  /** From the profile. */
  content?: RegExp | undefined;
}

function aimByName(
  { key, inherited, isConfigured, siblings }: Place,
  names: ParameterNames,
): Aim | 'content' | undefined {
  const words = wordsOf(key);
  const named = AIMS.find(([, pattern]) => pattern.test(words))?.[0];
  if (isConfigured) return named ?? 'party';
  if (CONTENT.test(words) || names.content?.test(key)) return 'content';
  const isDisplayName = words === ' name ' && ['email', 'address'].some((other) => !!siblings[other]);
  return named ?? (!isDisplayName && (GENERIC.test(words) || !/^[\w -]*$/.test(key)) ? inherited : undefined);
}

function aimByShape(value: string): Aim | undefined {
  const text = value.trim();
  if (/^(?:\S+|\S+(?:[\s,;]+\w+:\/\/\S+)+)$/.test(text.slice(0, 300)) && addressIn(text, false)) return 'address';
  if (PATH.test(text)) return 'path';
  if (text.length > 2000) return undefined;
  const isParty = (part: string): boolean => /^(?:email|account)$/.test(wholeValue(part)?.kind ?? '');
  if (/^www\.\S+$/i.test(text) || wholeValue(text)?.kind === 'address') return 'address';
  return isParty(text) || (text.includes('@') && text.split(/[,;\n]/).some(isParty)) ? 'party' : undefined;
}

function parseStructure(text: string): unknown {
  try {
    return /^\s*[[{]/.test(text) ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}

/** A user names a repository as `owner/name`, and a tool takes the two apart. */
function otherSpellings({ key, siblings: { owner, repo } }: Place): Pick<Field, 'spellings'> {
  if (!/^(?:owner|repo)$/.test(key) || typeof owner !== 'string' || typeof repo !== 'string') return {};
  return { spellings: [`${owner}/${repo}`, `github.com/${owner}/${repo}`, `https://github.com/${owner}/${repo}`] };
}

/** Every value of a call's arguments, as routing or content. Throws if there are too many to judge. */
export function fieldsOf(args: Record<string, unknown>, names: ParameterNames): Field[] {
  const fields: Field[] = [];
  const visit = (value: unknown, place: Place): void => {
    const { name, key, depth } = place;
    if (depth > MAX_DEPTH || fields.length > MAX_FIELDS || name.length > MAX_NAME_LENGTH) {
      throw new Error('its arguments are too many, or too deeply nested.');
    }
    const byName = aimByName(place, names);
    const entries = typeof value === 'object' && value !== null ? Object.entries(value) : [];
    for (const [inner, each] of entries) {
      if (Array.isArray(value)) visit(each, { ...place, name: `${name}[${inner}]`, depth: depth + 1 });
      else {
        const path = name ? `${name}.${inner}` : inner;
        const isListed = [inner, path.replace(/\[\d+\]/g, '')].some((spelling) => names.routing.includes(spelling));
        const inherited = byName === 'content' ? undefined : byName;
        const siblings = value as Record<string, unknown>;
        visit(each, {
          name: path,
          key: inner,
          depth: depth + 1,
          inherited,
          isConfigured: place.isConfigured || isListed,
          siblings,
        });
      }
    }
    if (entries.length > 0 || depth === 0) return;
    // Some servers take a structure as JSON in a string.
    const structure = typeof value === 'string' && byName !== 'content' ? parseStructure(value) : undefined;
    const text = typeof value === 'string' ? value : (JSON.stringify(value) ?? '');
    const canAim = !structure && (typeof value === 'number' || (typeof value === 'string' && value.trim() !== ''));
    const aim = canAim ? (byName ?? (typeof value === 'string' ? aimByShape(value) : undefined)) : undefined;
    if (aim && aim !== 'content') fields.push({ name, value: text, role: 'routing', aim, ...otherSpellings(place) });
    else
      fields.push({
        name,
        value: text,
        role: 'content',
        ...(canAim && namesSecret(key, 'password', 'key') ? { isSecret: true } : {}),
      });
    if (structure) visit(structure, { ...place, depth: depth + 1 });
  };
  visit(args, { name: '', key: '', depth: 0, isConfigured: false, siblings: {} });
  return fields;
}
