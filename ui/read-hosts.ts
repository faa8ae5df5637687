import { parseHosts } from '../core/hosts.ts';

/** Throws for an entry that is not a host, since dropping it would change what the list means. */
export function readHosts(text: string): string[] {
  const { hosts, invalid } = parseHosts(text);
  if (invalid.length > 0) throw new Error(`Not a host name: ${invalid.join(', ')}`);
  return hosts;
}
