const MAX_SITE_LENGTH = 300;

/** An address without its path, which may be private or a trap itself. */
export function originOf(locator: string): string {
  const url = URL.parse(locator);
  if (url?.host) return `${url.protocol}//${url.host}`.slice(0, MAX_SITE_LENGTH);
  if (url?.protocol === 'memory:') return 'A memory';
  return !url || url.protocol === 'file:' ? 'A file' : 'Content without a site';
}

export const webHostOf = (origin: string): string | undefined =>
  /^https?:/.test(origin) ? URL.parse(origin)?.hostname : undefined;
