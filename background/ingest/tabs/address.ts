/** The browser's word for a frame's address, which the frame may refine only as the history API could. */
export function trustedAddress(senderUrl: string, reportedUrl: string): string {
  const sender = URL.parse(senderUrl);
  const reported = URL.parse(reportedUrl);
  if (!sender || !reported) return senderUrl;
  const isWeb = sender.protocol === 'http:' || sender.protocol === 'https:';
  const isSameSite = reported.protocol === sender.protocol && reported.host === sender.host;
  return isSameSite && (isWeb || reported.pathname === sender.pathname) ? reported.href : senderUrl;
}

/** The address without its query and fragment. A page has one record for each route. */
export function routeOf(url: string): string {
  return url.replace(/[?#].*/s, '');
}

/** Whether the browser is meant to run the content script in a document with this address. */
export function isCheckable(url: string): boolean {
  return /^(?:https?:|file:|data:|blob:|about:(?:srcdoc|blank))/.test(url);
}
