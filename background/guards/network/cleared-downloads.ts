import { withoutFragment } from '../../../core/hosts.ts';
import { isProgram } from '../../../core/policy/programs.ts';

const LIFETIME_MS = 60_000;
const cleared = new Set<{ url: string }>();

/** Notes a download that was judged before it began, so that it is not held again when it arrives. */
export function clearDownload(url: string): void {
  const entry = { url: withoutFragment(url) };
  cleared.add(entry);
  setTimeout(() => cleared.delete(entry), LIFETIME_MS);
}

/** A navigation to a program's own address is judged as its download. */
export function clearIfProgram(url: string): void {
  if (isProgram(new URL(url).pathname)) clearDownload(url);
}

const find = (url: string): { url: string } | undefined =>
  [...cleared].find((entry) => entry.url === withoutFragment(url));

export const isCleared = (url: string): boolean => find(url) !== undefined;

export function takeClearance(url: string): boolean {
  const entry = find(url);
  return entry !== undefined && cleared.delete(entry);
}
