import browser from 'webextension-polyfill';
import type { Obstacle } from '../../../core/protocol/ui.ts';

/** The browsers keep extensions out of their own stores. */
const STORES = /^https:\/\/(?:chromewebstore\.google\.com|chrome\.google\.com\/webstore|addons\.mozilla\.org)\//;

/** Explains why a tab's top frame has not reported. */
export async function findObstacle(url: string): Promise<Obstacle> {
  if (/^about:(?:neterror|certerror|blocked)/.test(url)) return 'load-failed';
  if (!/^(?:https?|file):/.test(url) || STORES.test(url)) return 'restricted';
  const { protocol, hostname } = new URL(url);
  if (protocol === 'file:') {
    return (await browser.extension.isAllowedFileSchemeAccess()) ? 'no-answer' : 'no-file-access';
  }
  return (await browser.permissions.contains({ origins: [`${protocol}//${hostname}/*`] })) ? 'no-answer' : 'no-access';
}
