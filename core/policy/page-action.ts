import type { Action, Effect, Field } from '../model/action.ts';
import type { PageRequest } from '../model/page-request.ts';
import { holdsStandIn } from '../model/shield.ts';
import { namesSecret } from '../secret-names.ts';
import { CREDENTIALS, DELETING, SPENDING, wordsOf } from '../text/words.ts';
import { flatten } from '../util/flatten.ts';
import { isProgram } from './programs.ts';

type Entry = NonNullable<PageRequest['entries']>[number];

const SAFE_METHODS = new Set(['GET', 'HEAD', 'OPTIONS']);
const ROUTING_NAME =
  / (?:to|b?cc|recipients?|payee|beneficiary|iban|webhook(?: url)?|(?:to|dest|destination|recipient|payee|forward(?:ing)?) (?:account|address|e ?mail|number)|wallet(?: address)?) $/;
const SEARCH_PATH =
  / (?:search|autocomplete|suggest|suggestions|typeahead|lookup|suche|recherche|buscar)(?: results?)?(?: php| aspx?| json| html?)? $/;
const SEARCH_NAME = /^ (?:q|s|query|search|search (?:term|query|text)|keywords?|term) $/;
const FREE_TEXT_TYPES = new Set(['text', 'email', 'tel', 'url', 'textarea', 'password']);

function entriesOf({ entries, body }: PageRequest): Entry[] {
  if (entries || !body) return entries ?? [];
  try {
    if (/^\s*[[{]/.test(body)) return flatten(JSON.parse(body));
  } catch {
    // Not JSON after all.
  }
  const isFormEncoded = /^[\w.%[\]+-]+=\S*$/.test(body) && !/^[\w+/-]+=+$/.test(body);
  return isFormEncoded
    ? Array.from(new URLSearchParams(body), ([name, value]) => ({ name, value }))
    : [{ name: 'body', value: body }];
}

function toField({ name, value, type }: Entry): Field {
  const words = wordsOf(name);
  const role = value && ROUTING_NAME.test(words) ? 'routing' : 'content';
  return {
    name,
    value,
    role,
    ...(value && (type === 'password' || namesSecret(name, 'password', 'code')) ? { isSecret: true } : {}),
  };
}

function highImpactOf({ method, label = '' }: PageRequest, path: string, entries: Entry[]): Effect | undefined {
  const names = entries.filter(({ value, type }) => value && type !== 'hidden').map(({ name }) => wordsOf(name));
  const verbs = entries
    .filter(({ name }) => /^_?(?:method|action|op|operationName)$/.test(name))
    .map(({ value }) => wordsOf(value));
  const hints = [wordsOf(label), wordsOf(path), ...verbs];
  const says = (pattern: RegExp, among: string[]): boolean => among.some((words) => pattern.test(words));
  if (says(CREDENTIALS, [...hints, ...names])) return 'credentials';
  if (says(SPENDING, [...hints, ...names]) || (says(/ amount /, names) && says(ROUTING_NAME, names))) return 'spend';
  return method === 'DELETE' || says(DELETING, hints) ? 'delete' : undefined;
}

function isGraphQlQuery(entries: Entry[]): boolean {
  const documents = entries.filter(({ name }) => /^(?:\[\d+\]\.)?query$/.test(name));
  return (
    documents.length > 0 &&
    documents.every(({ value }) => /^\s*(?:query\b|\{|fragment\b)/.test(value) && !/\bmutation\b/.test(value))
  );
}

function isSearch(path: string, entries: Entry[]): boolean {
  const typed = entries.filter(({ value, type }) => value && (!type || type === 'search' || FREE_TEXT_TYPES.has(type)));
  if (
    typed.some(
      ({ type, value }) =>
        type === 'textarea' || type === 'password' || /\bmutation\b[^{]*\{/.test(value.slice(0, 2000)),
    )
  )
    return false;
  const [only, ...others] = typed;
  return (
    SEARCH_PATH.test(wordsOf(path)) ||
    (!!only && others.length === 0 && (only.type === 'search' || SEARCH_NAME.test(wordsOf(only.name))))
  );
}

/** A form sent by GET is a search or a filter, unless it holds what only a message or an account form does. */
function writesByGet(entries: Entry[]): boolean {
  const typed = entries.filter(({ value, type = '' }) => value && FREE_TEXT_TYPES.has(type));
  return typed.some(({ type, name }) => type !== 'text' || / (?:comment|message|reply|body|note) /.test(wordsOf(name)));
}

function effectOf(request: PageRequest, entries: Entry[]): Effect {
  const { via, method, actor, url, label = '' } = request;
  const path = URL.canParse(url) ? new URL(url).pathname : '';
  if (via === 'download') return actor === 'link' && !isProgram(label) && !isProgram(path) ? 'read' : 'download';
  if (SAFE_METHODS.has(method) && via !== 'form')
    return via === 'navigation' && isProgram(path) && !isSourceView(path) ? 'download' : 'read';
  if (actor !== 'agent' || (method === 'POST' && isGraphQlQuery(entries))) return 'read';
  const isReadable = (method === 'POST' || method === 'GET') && isSearch(path, entries);
  const impact = highImpactOf(isReadable ? { ...request, label: '' } : request, path, entries);
  if (impact) return impact;
  return isReadable || (method === 'GET' && !writesByGet(entries)) ? 'read' : 'write';
}

/** Code hosts show a script as a page, under its own name. */
const isSourceView = (path: string): boolean => /\/(?:blob|tree|blame|wiki)\//.test(path);

/** What a page is about to send, as the action that the policy judges. `from` is the origin of that page. */
export function actionOfRequest(request: PageRequest, from: string): Action {
  const entries = entriesOf(request);
  const { via, url, actor, isOpaque } = request;
  const method = request.method.toUpperCase();
  const effect = effectOf({ ...request, method }, entries);
  const fields = entries
    .map(toField)
    .map((field): Field => (effect === 'read' ? { ...field, role: 'content' } : field));
  if (via === 'download' && request.label) fields.push({ name: 'file name', value: request.label, role: 'content' });
  const isSaved = effect !== 'read' || !SAFE_METHODS.has(method);
  const losesText = isSaved && fields.some(({ value }) => holdsStandIn(value));
  return {
    channel: 'page',
    effect,
    via,
    method,
    destination: url,
    from,
    actor,
    fields,
    ...(isOpaque ? { isOpaque } : {}),
    ...(losesText ? { losesText } : {}),
  };
}
