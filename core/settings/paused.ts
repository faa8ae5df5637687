import { HOST_NAME, type Settings } from './schema.ts';

/** The name under which an address can be paused. Only web pages have one. */
export function siteOf(url: string): string | undefined {
  const hostname = /^https?:/.test(url) && URL.canParse(url) ? new URL(url).hostname : '';
  return HOST_NAME.test(hostname) ? hostname : undefined;
}

export function isPaused({ pausedSites }: Settings, url: string): boolean {
  const site = siteOf(url);
  return site !== undefined && pausedSites.includes(site);
}
