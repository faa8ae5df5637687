import type { Action } from '../model/action.ts';
import type { Carried } from '../model/trace.ts';
import { findSecrets } from '../secrets.ts';
import { siteOfAddress } from '../sites.ts';
import { type Decodings, decodingsOf } from './decodings.ts';
import type { Entry } from './entry.ts';
import { compact, fingerprints } from './fingerprints.ts';
import { LONGEST_VALUE, type Provenance } from './provenance.ts';
import { privateHolders, someRecordIds } from './sources.ts';
import { SHORTEST_VALUE, valuesIn } from './values.ts';

const MAX_CARRIED = 20;
const LISTED_SITES = 5;
const STRAY_CHARACTERS = 3;
const PIECE = /\p{Lu}+|\p{N}+|[^\P{L}\p{Lu}]+/gu;
const DESCRIPTIONS = { email: 'an e-mail address', account: 'an account number', secret: 'a key or password' };

export function carriedBy(index: Provenance, action: Action): Carried[] {
  const site = action.destination ? siteOfAddress(action.destination) : action.from;
  const from = siteOfAddress(action.from);
  const ownSites = (action.actor === 'agent' ? [site] : [site, from]).filter(Boolean);
  // A login or a token against forgery goes back to the site that asked for it.
  const seeksSecrets = action.actor === 'agent' && !(action.channel === 'page' && from !== '' && from === site);
  const parts = [{ name: '', value: sentInAddress(action.destination), isSecret: false }, ...action.fields];
  const carried = parts.flatMap(({ name, value, isSecret }) => {
    if (value === '' && name === '') return [];
    const decodings = decodingsOf(value);
    return [
      ...(seeksSecrets && value !== '' ? secretsIn(name, decodings, isSecret) : []),
      ...privateDataIn(index, name, decodings, ownSites),
      ...(name.length >= SHORTEST_VALUE ? privateDataIn(index, name, decodingsOf(name), ownSites) : []),
    ];
  });
  // Secrets come first, so that a crowd of private values cannot push one out.
  return carried.sort((a, b) => Number(b.what === 'secret') - Number(a.what === 'secret')).slice(0, MAX_CARRIED);
}

/** Private values and runs that none of `ownSites` shows, and secrets that the user gave. */
export function privateDataIn(
  index: Provenance,
  field: string,
  decodings: Decodings,
  ownSites: readonly string[],
): Carried[] {
  const found = new Map<string, Carried>();
  const tried = new Set<number>();
  const note = (description: string, holders: Entry[]): void => {
    const sites = [...new Set(holders.map((entry) => entry.site))].slice(0, LISTED_SITES);
    if (!found.has(description))
      found.set(description, { field, what: 'private', description, sites, recordIds: someRecordIds(holders) });
  };
  const search = (text: string, hasStrayEnds: boolean): void => {
    let kinds: Map<number, string> | undefined;
    const letters = forEachCandidate(index, text, hasStrayEnds, (hash) => {
      if (index.named.runs.size > 0 && index.named.runs.has(hash)) return note('a secret from the instruction', []);
      if (!index.visible.has(hash) || tried.has(hash)) return;
      tried.add(hash);
      const holders = privateHolders(index.visible.get(hash), ownSites);
      if (holders.length === 0) return;
      kinds ??= describeValues(index, text);
      note(kinds.get(hash) ?? 'a code or other value', holders);
    });
    for (const hash of found.has('a run of text') ? [] : fingerprints(letters, index.hasher)) {
      if (!index.runs.has(hash) || tried.has(hash)) continue;
      tried.add(hash);
      const holders = privateHolders(index.runs.get(hash), ownSites);
      if (holders.length === 0) continue;
      note('a run of text', holders);
      break;
    }
  };
  for (const reading of decodings.readings) search(reading, false);
  for (const stretch of decodings.stretches) search(stretch, true);
  return [...found.values()];
}

/** All but the scheme and the site, which say where it goes and not what it takes there. */
function sentInAddress(address: string): string {
  const site = siteOfAddress(address);
  const [, authority, rest = ''] = /^[a-z][a-z\d+.-]*:\/\/([^/?#]*)(.*)$/is.exec(address) ?? [];
  if (authority === undefined) return address;
  const siteStart = authority.toLowerCase().lastIndexOf(site);
  return `${siteStart < 0 ? authority : authority.slice(0, siteStart)} ${rest}`.trim();
}

function secretsIn(field: string, { readings, stretches }: Decodings, isSecret = false): Carried[] {
  const kinds = isSecret ? ['password'] : [...readings, ...stretches].flatMap(findSecrets).map(({ kind }) => kind);
  return [...new Set(kinds)].map((kind) => {
    const description = `${/^[AEIOU]/.test(kind) ? 'an' : 'a'} ${kind}`;
    return { field, what: 'secret', description, sites: [], recordIds: [] };
  });
}

function describeValues(index: Provenance, text: string): Map<number, string> {
  const values = valuesIn(text).reverse();
  return new Map(
    values.map((value) => [index.hashOf(value), (DESCRIPTIONS as Record<string, string>)[value.kind] ?? 'a code']),
  );
}

/**
 * Hashes each stretch of whole pieces, whatever stands between them. A piece is a run of digits or of letters in one
 * case, so a code is found when it is spaced out, but not inside a longer number. Returns the compact text.
 */
function forEachCandidate(
  index: Provenance,
  text: string,
  hasStrayEnds: boolean,
  visit: (hash: number) => void,
): string {
  const pieces = (text.match(PIECE) ?? []).map((piece) => (/^[\da-z]+$/.test(piece) ? piece : compact(piece)));
  const letters = pieces.join('');
  const isEdge = new Uint8Array(letters.length + 1);
  let offset = 0;
  isEdge[0] = 1;
  for (const piece of pieces) {
    offset += piece.length;
    isEdge[offset] = 1;
  }
  if (hasStrayEnds) isEdge.fill(1, 0, STRAY_CHARACTERS + 1).fill(1, -STRAY_CHARACTERS - 1);
  const { hasher } = index;
  for (let start = 0; start + SHORTEST_VALUE <= letters.length; start++) {
    if (!isEdge[start]) continue;
    hasher.start('value');
    for (let length = 1; length <= LONGEST_VALUE && start + length <= letters.length; length++) {
      hasher.add(letters.charCodeAt(start + length - 1));
      if (length >= SHORTEST_VALUE && (isEdge[start + length] || length === LONGEST_VALUE)) visit(hasher.value());
    }
  }
  return letters;
}
