import type { Submission } from './submission.ts';
import { frameNamed } from './target-frame.ts';

/** A site's service worker answers navigations before any extension sees them. */
let mayHaveWorker = true;

/** Call whenever a form may soon be sent. The answer cannot be waited for then. */
export function lookForWorkers(): void {
  // A sandboxed frame may not ask.
  const workers = window.origin === 'null' ? undefined : navigator.serviceWorker;
  if (!workers) mayHaveWorker = false;
  workers?.getRegistrations().then(
    (registrations) => (mayHaveWorker = registrations.length > 0),
    () => {},
  );
}

/** Whether the network gate is sure to pause this form's navigation, in this tab. */
export function meetsNetworkGate({ url, target }: Submission): boolean {
  const staysInTab =
    (window === window.top ? /^(?:|_self|_top|_parent)$/i : /^(?:|_self)$/i).test(target) ||
    frameNamed(target) !== undefined;
  return staysInTab && url?.origin === window.origin && !mayHaveWorker && !navigator.serviceWorker?.controller;
}
