/** Lower case, in ASCII, without a port or a final dot. Empty if the address has no host. */
export function hostOf(address: string): string {
  return URL.canParse(address) ? new URL(address).hostname.replace(/\.$/, '') : '';
}

/** A listed host covers its subdomains, and `www.` makes no difference. */
export function isListed(host: string, list: readonly string[]): boolean {
  return list.some((entry) => {
    const bare = entry.replace(/^www\.(?=.+\.)/, '');
    return host === bare || host.endsWith(`.${bare}`);
  });
}

/** Reads hosts as people type or paste them: any case, whole addresses, international names, any common separator. */
export function parseHosts(text: string): { hosts: string[]; invalid: string[] } {
  const hosts = new Set<string>();
  const invalid: string[] = [];
  for (const entry of text.split(/[\s,;|、，；]+/).filter(Boolean)) {
    const bare = entry
      .replace(/^["'<(]+|(?<!["'>)])["'>)]+$/g, '')
      .replace(/^(?:[a-z*][a-z\d+.-]*:\/\/)?(?:\*?\.)?/i, '');
    const host = hostOf(`http://${bare}`);
    if (/^(?:[a-z\d_-]+(?:\.[a-z\d_-]+)*|\[[\da-f:]+\])$/.test(host) && !bare.includes('@')) hosts.add(host);
    else invalid.push(entry);
  }
  return { hosts: [...hosts], invalid };
}

export const withoutFragment = (url: string): string => url.replace(/#.*/s, '');
