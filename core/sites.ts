// Apart from `hosts.ts`, so that only code which compares owners loads the list of public suffixes.
import { getDomain } from 'tldts';
import { hostOf } from './hosts.ts';

/** The registrable domain: what one owner controls. An IP address or a single label is its own. */
export function registrableDomain(host: string): string {
  return getDomain(host, { allowPrivateDomains: true, validateHostname: false }) ?? host;
}

export const siteOfAddress = (address: string): string => registrableDomain(hostOf(address));
