let taken: { from: string; fragment: string } | undefined;

/** The address's fragment, even while it is withheld. */
export function trueFragment(): string {
  if (taken?.from !== location.href) taken = undefined;
  return taken?.fragment ?? location.hash;
}

/** Takes a fragment off the address, or puts it back. A query stays: the server has had it, and a reload needs it. */
export function withholdFragment(text: string, isWithheld: boolean): boolean {
  if (!text.startsWith('#') || text !== trueFragment()) return false;
  const bare = location.href.replace(/#.*/s, '');
  try {
    if (isWithheld !== (taken !== undefined)) history.replaceState(history.state, '', isWithheld ? bare : bare + text);
  } catch {
    // Sandboxed and `data:` documents may not rewrite their address.
    return false;
  }
  taken = isWithheld ? { from: bare, fragment: text } : undefined;
  return isWithheld;
}
