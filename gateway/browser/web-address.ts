/** Why an agent may not go to `address`, which is absolute. Undefined if it may. */
export function whyUnreachable(address: string): string | undefined {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (url && (/^https?:$/.test(url.protocol) || url.href === 'about:blank')) return undefined;
  return `Sightline denied this: only http, https and about:blank can be opened, not ${url?.protocol ?? 'this'} addresses.`;
}
