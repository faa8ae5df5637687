import type { PageRequest } from '../../core/model/page-request.ts';
import { describeBody } from '../gate/bodies.ts';
import { carryCause, causeOf } from './cause.ts';
import { ask, clearance, isGated, isLockedDown, isUnsure, mailbox } from './line.ts';
import { mayCarryStandIn, mendBody, mendText } from './outgoing.ts';
import { LINE } from './signals.ts';
import { after, wrap } from './wrap.ts';

const { Request, Response, URL } = window;

/** The request to be judged, or nothing if the call may go straight on. */
export function toJudge(
  via: PageRequest['via'],
  method: string,
  address: unknown,
  body?: unknown,
): PageRequest | undefined {
  const url = URL.parse(String(address), document.baseURI);
  if (!url || !/^(?:http|ws)s?:$/.test(url.protocol)) return undefined;
  const gated = isGated();
  // A beacon that waits is lost with its page, and nothing is known against this one.
  const isWatched = gated || (via === 'fetch' && isUnsure());
  const cause = causeOf(via, method, url.href, isWatched);
  if (mayCarryStandIn(body, via === 'fetch')) return { via, method, url: url.href, ...cause };
  if (!isWatched || (!gated && cause.actor === 'page')) return undefined;
  const isOwnReading = cause.actor === 'page' && method === 'GET' && url.origin === window.origin;
  return isOwnReading && !isLockedDown() ? undefined : { via, method, url: url.href, ...cause };
}

/** A copy that the page cannot change while the call waits. */
export function snapshot(body: unknown): unknown {
  if (body instanceof URLSearchParams) return new URLSearchParams(body);
  if (body instanceof ArrayBuffer) return body.slice(0);
  if (ArrayBuffer.isView(body)) return new Uint8Array(body.buffer, body.byteOffset, body.byteLength).slice();
  if (body instanceof Document) return new XMLSerializer().serializeToString(body);
  if (!(body instanceof FormData))
    return body instanceof Blob || body === null || body === undefined ? body : String(body);
  const copy = new FormData();
  for (const [name, value] of body) copy.append(name, value);
  return copy;
}

export async function clearanceWith(request: PageRequest, body: unknown): Promise<void> {
  await clearance({ ...request, ...(await describeBody(new Response(body as BodyInit))) });
}

function hookFetch(): void {
  wrap<Window>(window, 'fetch', 'value', (_, args, proceed) => {
    const input = typeof args[0] === 'string' ? mendText(args[0]) : args[0];
    const options = args[1] as RequestInit | undefined;
    const mended = mendBody(options?.body) as BodyInit;
    const init = mended === options?.body ? options : { ...options, body: mended };
    const given = input instanceof Request ? input : undefined;
    const method = String(init?.method ?? given?.method ?? 'GET').toUpperCase();
    const judged = toJudge(
      'fetch',
      method,
      given?.url ?? input,
      init?.keepalive && mended instanceof Blob ? undefined : (mended ?? given),
    );
    if (!judged) return carryCause(proceed(args.length > 0 ? [input, init] : []) as Promise<Response>);
    const send = async (): Promise<unknown> => {
      const request = new Request(input as RequestInfo, init);
      const body = init?.body instanceof ReadableStream ? { isOpaque: true } : await describeBody(request.clone());
      await clearance({ ...judged, url: request.url, method: request.method, ...body });
      return proceed([request]);
    };
    return carryCause(send());
  });
  for (const name of ['json', 'text'])
    after(Response.prototype, name, 'value', (_, result) => carryCause(result as Promise<unknown>));
}

function hookXmlHttpRequest(): void {
  const opened = new WeakMap<XMLHttpRequest, { method: string; url: string; isAsync: boolean }>();
  wrap(XMLHttpRequest.prototype, 'open', 'value', (request, [method, address, ...rest], proceed) => {
    const url = mendText(String(address));
    opened.set(request, { method: String(method).toUpperCase(), url, isAsync: rest.length === 0 || Boolean(rest[0]) });
    return proceed([method, url, ...rest]);
  });
  after(XMLHttpRequest.prototype, 'abort', 'value', (request) => opened.delete(request));
  wrap(XMLHttpRequest.prototype, 'send', 'value', (request, [raw], proceed) => {
    const given = mendBody(raw);
    const call = opened.get(request);
    const judged = call && toJudge('fetch', call.method, call.url, given);
    if (!call || !judged) return proceed([given]);
    if (!call.isAsync) {
      if ((judged.actor === 'page' || !isGated()) && !mayCarryStandIn(given, false)) return proceed([given]);
      throw new DOMException(
        'Sightline cannot hold a synchronous request for the operator, so it was not sent.',
        'NetworkError',
      );
    }
    const body = snapshot(given);
    const fail = (): void => {
      for (const type of ['error', 'loadend']) request.dispatchEvent(new ProgressEvent(type));
    };
    clearanceWith(judged, body).then(() => opened.get(request) === call && proceed([body]), fail);
    return undefined;
  });
}

function hookBeacons(): void {
  wrap(Navigator.prototype, 'sendBeacon', 'value', (_, [address, raw], proceed) => {
    const given = mendBody(raw);
    const judged = toJudge('beacon', 'POST', address, given);
    if (!judged) return given === raw ? proceed() : proceed([address, given]);
    const body = snapshot(given);
    clearanceWith(judged, body).then(
      () => proceed([judged.url, body]),
      () => {},
    );
    return true;
  });
}

/** Makes each way in which a script sends data wait for the gate. */
export function hookRequests(): void {
  hookFetch();
  hookXmlHttpRequest();
  hookBeacons();
  wrap(HTMLFormElement.prototype, 'submit', 'value', (form, _, proceed) => {
    mailbox.put(form);
    return ask(LINE.submitting, causeOf('form', 'POST', location.href, true).actor) ? undefined : proceed();
  });
}
