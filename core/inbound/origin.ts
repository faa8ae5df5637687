import { hostOf } from '../hosts.ts';
import type { FetchMode, SourceType } from '../model/record.ts';
import type { Service } from '../model/service.ts';
import type { Privacy } from '../provenance/entry.ts';
import { mayBePrivateNetwork } from '../provenance/personal.ts';
import { siteOfAddress } from '../sites.ts';
import { propertiesOf } from '../tools/profiles.ts';
import type { Json } from '../util/json.ts';

const LOCATOR_NAMES = /^(?:url|uri|href|link|address|path|file|file_?(?:path|name))$/i;
/** Stands in where the address that answered is not known, so that the host's name alone decides. */
const SOME_PUBLIC_IP = '203.0.113.1';

export interface Origin {
  sourceType: SourceType;
  sourceLocator: string;
  fetchMode: FetchMode;
  /** The owner of the text, for provenance. */
  site: string;
  privacy: Privacy;
}

const isWeb = (address: string): boolean => /^https?:\/\//i.test(address) && URL.canParse(address);

/** Where a call's result comes from, as far as the call says. */
export function originOf(service: Service, tool: string, args: Json): Origin {
  const { secretData, publicSource, fetchMode } = propertiesOf(service);
  const named = Object.entries(args).flatMap(([name, value]) =>
    LOCATOR_NAMES.test(name) && typeof value === 'string' ? [value] : [],
  );
  const address = named.find(isWeb);
  const own = `mcp://${encodeURIComponent(service.name)}/${encodeURIComponent(tool.toWellFormed())}`;
  const host = hostOf(address ?? '');
  const isIntranet = host !== '' && mayBePrivateNetwork(host, /^[\d.]+$|^\[/.test(host) ? host : SOME_PUBLIC_IP);
  return {
    sourceType: address ? 'web_fetch' : fetchMode === 'file' ? 'document' : 'connector',
    sourceLocator: address ?? (named[0] ? `${own}/${named[0].replace(/^\//, '')}` : own),
    fetchMode,
    // A server that holds secrets is one source, whatever address it is given.
    site: address && publicSource && !secretData ? siteOfAddress(address) : service.name,
    privacy: secretData ? 'private' : isIntranet ? 'doubtful' : 'public',
  };
}
