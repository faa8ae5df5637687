/** Browsers send `Sec-Fetch-Site` to these alone. */
const SECURE = /^(?:https:|http:\/\/(?:(?:[^/]+\.)?localhost|127\.[\d.]+|\[::1\])[:/])/;

/** The headers that a form sends to its own origin, and that Chrome's detour would change. */
export function sameOriginHeaders(page: string, { method, referrerPolicy }: Request): Record<string, string> {
  const { origin, pathname, search } = new URL(page);
  const sendsPath = !/^(?:no-referrer|origin|strict-origin)$/.test(referrerPolicy);
  return {
    ...(method !== 'GET' && referrerPolicy !== 'no-referrer' && { Origin: origin }),
    ...(sendsPath && { Referer: origin + pathname + search }),
    ...(SECURE.test(page) && { 'Sec-Fetch-Site': 'same-origin' }),
  };
}
