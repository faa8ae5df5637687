import { hostOf } from '../hosts.ts';

const NETWORK_SCHEME = /^(?:https?|wss?|s?ftps?|ssh|git(?:\+\w+)?|smb):$/;
const GIT_REMOTE = /^[\w.-]{1,64}@([\w.-]{1,253}):(?!\/\/)(\S*)$/;
const BARE_ADDRESS = /^(?:[/\\]{2})?(?:localhost|[^\s/\\:@.]+\.[^\s/\\:@]+|\[[\da-f:]+\])(?::\d{1,5})?(?:[/\\?#]|$)/i;

/**
 * The network address that a value is, read as a client would read it, or an empty string. Without a scheme, only
 * the value of a parameter that asks for an address is one.
 */
export function addressIn(value: string, isExpected: boolean): string {
  const text = value.trim();
  const parsed = URL.canParse(text) ? new URL(text) : undefined;
  if (parsed?.hostname && NETWORK_SCHEME.test(parsed.protocol)) return parsed.href;
  const [, host, path] = GIT_REMOTE.exec(text) ?? [];
  if (host) return `ssh://${host.toLowerCase()}/${path}`;
  if (!isExpected || !(BARE_ADDRESS.test(text) || (!parsed && /^[^\s/.]\S*@/.test(text)))) return '';
  const completed = `https://${text.replace(/^[/\\]{2}/, '')}`;
  return hostOf(completed) ? new URL(completed).href : '';
}

/** One value may list several addresses. An address in another's query is part of that one. */
export const splitAddresses = (value: string): string[] =>
  value.split(/[\s,;|](?=(?:https?|wss?|ftp):\/\/)/i).filter((part) => part.trim() !== '');

/** Every web address that is written out in a script or a command. */
export const addressesWrittenIn = (text: string): string[] =>
  (text.match(/\b(?:https?|wss?|ftp):\/\/[^\s"'`<>|;)\\]+/gi) ?? []).filter((address) => hostOf(address) !== '');

/** Whether a browser or a fetcher would leave the web for this value: a file, a script, its own pages. */
export function leavesTheWeb(value: string): boolean {
  const text = value.trim();
  if (text === '' || text === 'about:blank') return false;
  if (/^(?:localhost|[\w-]+(?:\.[\w-]+)+):\d{1,5}(?:[/?#]|$)/i.test(text)) return false;
  return URL.canParse(text) ? !/^https?:$/.test(new URL(text).protocol) : !/^https:/.test(addressIn(text, true));
}
