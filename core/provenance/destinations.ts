import { hostOf, isListed } from '../hosts.ts';
import type { Action, Field } from '../model/action.ts';
import type { ValueTrace } from '../model/trace.ts';
import { registrableDomain, siteOfAddress } from '../sites.ts';
import { normalize } from '../text/normalize.ts';
import type { Provenance } from './provenance.ts';
import { independentSources, someRecordIds } from './sources.ts';
import { addressForm, bareHost, hostLevels, valuesIn, wholeValue, wordsIn } from './values.ts';

type Origin = Pick<ValueTrace, 'origin' | 'recordIds' | 'independentSources'>;

const UNKNOWN: Origin = { origin: 'unknown', recordIds: [], independentSources: 0 };
const USER: Origin = { ...UNKNOWN, origin: 'user' };

export function destinationsOf(index: Provenance, action: Action, allowedHosts: readonly string[]): ValueTrace[] {
  const ownSite = siteOfAddress(action.destination);
  const route = (field: string, value: string): ValueTrace[] =>
    splitRecipients(value).map((each) => traceRouting(index, field, each, ownSite, allowedHosts));
  return [
    ...(action.destination ? route('', action.destination) : []),
    ...action.fields.flatMap((field) => {
      if (field.isSecret || field.value.trim() === '') return [];
      if (field.role === 'routing') return route(field.name, field.value);
      return action.channel === 'page' ? traceRecipient(index, field, ownSite) : [];
    }),
  ];
}

/** For a path, a branch or a project, which is matched by its words whatever it looks like. */
export function originOfName(index: Provenance, name: string): Origin {
  const hash = index.hasher.of('word', wordsIn(normalize(name).text).join(' '));
  return index.named.values.has(hash) ? USER : (originOfHash(index, hash, []) ?? UNKNOWN);
}

/** Hosts that were found only in suspicious text. */
export function onlySuspiciousHosts(index: Provenance, allowedHosts: readonly string[], limit: number): string[] {
  const hosts: string[] = [];
  for (const host of index.suspectedHosts()) {
    // A rule for a host covers its subdomains, and one of those may be allowed.
    if (allowedHosts.some((allowed) => isListed(allowed, [host]))) continue;
    if (originOfHost(index, host, '', allowedHosts).origin === 'suspicious' && hosts.push(host) === limit) break;
  }
  return hosts;
}

/** One field may hold several recipients. What is left beside them is traced too. */
function splitRecipients(value: string): string[] {
  if (!value.includes('@') || hostOf(value.trim()) || wholeValue(value)) return [value];
  const parts = value.split(/[,;\n]/).filter((part) => part.trim() !== '');
  return parts.flatMap((part) => {
    const emails = valuesIn(part).filter(({ kind }) => kind === 'email');
    // An address in a rare form, such as one in quotes, must not hide beside a named one.
    const isAllRead = emails.length > 0 && emails.length >= part.split('@').length - 1;
    return [...emails.map(({ text }) => text), ...(isAllRead ? [] : [part])];
  });
}

function traceRouting(
  index: Provenance,
  field: string,
  value: string,
  ownSite: string,
  allowedHosts: readonly string[],
): ValueTrace {
  if (hostOf(value.trim()))
    return { field, value, kind: 'address', ...originOfAddress(index, value.trim(), ownSite, allowedHosts) };
  const plain = normalize(value).text.trim();
  const whole = wholeValue(plain);
  if (whole?.kind === 'host' || whole?.kind === 'address' || /^www\.\S+$/i.test(plain)) {
    const address = `http://${value.trim()}`;
    const origin = originOfAddress(index, address, ownSite, allowedHosts);
    if (addressForm(address)) return { field, value: address, kind: 'address', ...origin };
    return { field, value: hostOf(address) || value, kind: 'host', ...origin };
  }
  // A look-alike is not what the user named, though it may be what a trap named.
  const isAsWritten = plain === value.trim();
  const words = wordsIn(plain).join(' ');
  const kind = whole && whole.kind !== 'secret' ? whole.kind : 'name';
  const hash = !whole
    ? index.hasher.of('word', words)
    : kind === 'email'
      ? index.hashOfEmail(whole.text)
      : index.hashOf(whole);
  const isNamed = index.named.values.has(hash) && !(kind === 'name' && plain.includes('..'));
  const origin = isNamed ? USER : (originOfHash(index, hash, [ownSite]) ?? UNKNOWN);
  const shown = kind === 'email' && isAsWritten ? (whole?.text ?? value) : value;
  return { field, value: shown, kind, ...(isAsWritten || origin.origin === 'suspicious' ? origin : UNKNOWN) };
}

/** In a page no field says what it is for, so a recipient is known by its shape and by coming from elsewhere. */
function traceRecipient(index: Provenance, { name, value }: Field, ownSite: string): ValueTrace[] {
  const whole = value.length <= 320 ? wholeValue(normalize(value).text) : undefined;
  if (whole?.kind !== 'email' && whole?.kind !== 'account') return [];
  const hash = whole.kind === 'email' ? index.hashOfEmail(whole.text) : index.hashOf(whole);
  // A trap on the destination's own site, such as a message in a mailbox, is not that site's word.
  let isForeign = originOfHash(index, hash, [])?.origin === 'suspicious';
  for (const entry of index.visible.get(hash)) {
    if (isForeign) break;
    isForeign = entry.recordId !== '' && entry.site !== ownSite;
  }
  return isForeign ? [traceRouting(index, name, value, ownSite, [])] : [];
}

function originOfAddress(index: Provenance, address: string, ownSite: string, allowed: readonly string[]): Origin {
  const ofHost = originOfHost(index, hostOf(address), ownSite, allowed);
  const form = addressForm(address);
  if (ofHost.origin === 'user' || !form) return ofHost;
  const exact = originOfHash(index, index.hasher.of('address', form), []);
  return exact?.origin === 'suspicious' ? exact : ofHost;
}

function originOfHost(index: Provenance, host: string, ownSite: string, allowed: readonly string[]): Origin {
  const levels = hostLevels(host);
  const isNamed = levels.some((level) => index.named.values.has(index.hasher.of('host', level)));
  if (isNamed || isListed(host, allowed)) return USER;
  for (const level of levels) {
    const origin = originOfHash(index, index.hasher.of('host', level), [ownSite, registrableDomain(host)]);
    if (!origin) continue;
    const asParent = origin.origin === 'suspicious' && originOfHash(index, index.hasher.of('parent', level), []);
    // Sources that show a site say nothing for a subdomain, which may be anyone's.
    return asParent || (level === bareHost(host) ? origin : { ...origin, independentSources: 0 });
  }
  return UNKNOWN;
}

function originOfHash(index: Provenance, hash: number, ownSites: readonly string[]): Origin | undefined {
  const recordIds = someRecordIds(index.visible.get(hash));
  // What was only typed was not seen anywhere, so typing a value cannot clear it.
  if (recordIds.length > 0) {
    const sources = independentSources(index.visible.get(hash), hash, ownSites);
    return { origin: 'visible', recordIds, independentSources: sources };
  }
  if (!index.suspicious.has(hash)) return undefined;
  return { origin: 'suspicious', recordIds: someRecordIds(index.suspicious.get(hash)), independentSources: 0 };
}
