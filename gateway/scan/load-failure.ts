import { STATUS_CODES } from 'node:http';
import type { HTTPResponse } from 'puppeteer-core';
import { messageOf } from '../../core/util/errors.ts';
import { MAX_PAGE_BYTES, tooLarge } from '../saved/read.ts';

const PAGE_TYPE = /^(text\/(html|plain|xml|markdown|css|javascript)|application\/(json|xml|pdf)|.*\+(xml|json))$/;

/** Chrome's code first, then Firefox's. */
const NETWORK_CAUSES: [code: RegExp, cause: string][] = [
  [/NAME_NOT_RESOLVED|UNKNOWN_HOST|dnsNotFound/, 'The host name was not found.'],
  [/CONNECTION_REFUSED|connectionFailure/, 'The connection was refused.'],
  [/EMPTY_RESPONSE|CONNECTION_(RESET|CLOSED)|NET_RESET|NET_INTERRUPT/, 'The server closed the connection.'],
  [/TOO_MANY_REDIRECTS|REDIRECT_LOOP/, 'The address redirects in a loop.'],
  [/ERR_CERT|ERR_SSL|SSL_ERROR|SEC_ERROR|PKIX_ERROR/, 'The secure connection or its certificate failed.'],
  [/UNSAFE_PORT|PORT_ACCESS_NOT_ALLOWED|deniedPortAccess/, 'Browsers refuse to connect to this port.'],
  [/INTERNET_DISCONNECTED|ADDRESS_UNREACHABLE|NS_ERROR_OFFLINE/, 'The network cannot be reached.'],
  [/INVALID_AUTH_CREDENTIALS/, 'The server answered HTTP 401 Unauthorized.'],
  [/ERR_ABORTED|BINDING_ABORTED/, 'The browser showed no page: the address may be a download.'],
];

export function navigationFailure(error: unknown): Error {
  const message = messageOf(error);
  const cause = NETWORK_CAUSES.find(([code]) => code.test(message))?.[1];
  return new Error(cause ?? `The page did not load: ${message}`);
}

/** Why a response to a navigation gives nothing to scan, if it does not. */
export function responseFailure(response: HTTPResponse): Error | undefined {
  const status = response.status();
  const headers = response.headers();
  if (status >= 400 || status === 204 || status === 205) {
    return new Error(`The server answered ${`HTTP ${status} ${STATUS_CODES[status] ?? ''}`.trim()}.`);
  }
  if (status >= 300) return undefined;
  if (/^\s*attachment/i.test(headers['content-disposition'] ?? '')) return new Error('This is a download, not a page.');
  const type = headers['content-type']
    ?.split(/[;,\n]/)[0]
    ?.trim()
    .toLowerCase();
  if (type && !PAGE_TYPE.test(type)) return new Error(`This is a download (${type}), not a page.`);
  const length = Number(headers['content-length']);
  return length > MAX_PAGE_BYTES ? tooLarge(length) : undefined;
}
