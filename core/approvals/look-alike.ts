import punycode from 'punycode/punycode.js';
import { hostOf, isListed } from '../hosts.ts';
import type { Action } from '../model/action.ts';
import type { Trace } from '../model/trace.ts';
import { registrableDomain } from '../sites.ts';
import { normalize } from '../text/normalize.ts';

/** Why a host may not be what it seems. */
export interface HostNote {
  /** In ASCII, as the network sees it. */
  host: string;
  /** How an international name is drawn. */
  displayed?: string;
  mixesScripts: boolean;
  /** A host that the user named or is on, which this one is not. */
  resembles?: string;
}

const SCRIPTS = [/\p{Script=Latin}/u, /\p{Script=Cyrillic}/u, /\p{Script=Greek}/u, /\p{Script=Armenian}/u];
const HOST_IN_TEXT = /(?:[\p{L}\d-]{1,63}\.){1,10}[\p{L}][\p{L}\d-]{1,62}/gu;
/** Short names are one edit apart by chance. */
const MIN_LENGTH_FOR_EDITS = 5;

/** `namedText` is whatever the user wrote that may name hosts. */
export function hostNotesFor(action: Action, { destinations }: Trace, namedText: string): HostNote[] {
  const named = (namedText.match(HOST_IN_TEXT) ?? []).map((host) => hostOf(`http://${host}`)).filter(Boolean);
  const known = [...named, hostOf(action.from)].filter(Boolean);
  const hosts = destinations.map(
    ({ kind, value }) => hostOf(value) || (kind === 'host' || kind === 'email' ? hostOf(`http://${value}`) : ''),
  );
  return [...new Set([hostOf(action.destination), ...hosts])].flatMap(
    (host) => noteOn(host, isListed(host, named) ? [] : known) ?? [],
  );
}

export function noteOn(host: string, known: readonly string[]): HostNote | undefined {
  const displayed = inUnicode(host);
  const mixesScripts = displayed.split('.').some((label) => SCRIPTS.filter((script) => script.test(label)).length > 1);
  const resembles = known.find((other) => imitates(host, other));
  if (displayed === host && !resembles) return undefined;
  return { host, displayed: displayed === host ? undefined : displayed, mixesScripts, resembles };
}

function imitates(host: string, other: string): boolean {
  const [site, otherSite] = [registrableDomain(host), registrableDomain(other)];
  if (site === otherSite || !/[a-z]/.test(otherSite) || !otherSite.includes('.')) return false;
  const [name = '', otherName = ''] = [site, otherSite].map((each) => skeleton(each.split('.')[0] ?? ''));
  const wearsItsName = `.${host.replaceAll('-', '.')}.`.includes(`.${otherSite.replaceAll('-', '.')}.`);
  return wearsItsName || name === otherName || (otherName.length >= MIN_LENGTH_FOR_EDITS && isOneEdit(name, otherName));
}

/** Letters that are drawn alike become the same letter. */
function skeleton(label: string): string {
  // Beside a Latin letter each is read as its Latin twin, even in a name that is all Cyrillic.
  const folded = Array.from(inUnicode(label), (letter) => normalize(`b${letter}`).text.slice(1))
    .join('')
    .normalize('NFD')
    .replace(/\p{M}/gu, '');
  return folded
    .replace(/[1i]/g, 'l')
    .replaceAll('0', 'o')
    .replaceAll('rn', 'm')
    .replaceAll('vv', 'w')
    .replace(/[- ]/g, '');
}

/** One letter added, dropped, changed, or swapped with its neighbour. */
function isOneEdit(a: string, b: string): boolean {
  let same = 0;
  while (same < a.length && a[same] === b[same]) same++;
  const [x, y] = [a.slice(same), b.slice(same)];
  const isSwap = x[0] === y[1] && x[1] === y[0] && x.slice(2) === y.slice(2);
  return isSwap || x.slice(1) === y.slice(1) || x.slice(1) === y || x === y.slice(1);
}

function inUnicode(host: string): string {
  try {
    return punycode.toUnicode(host);
  } catch {
    // What cannot be decoded is drawn as it is written.
    return host;
  }
}
