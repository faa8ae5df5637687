import browser from 'webextension-polyfill';
import type { UiTopic } from '../../core/protocol/ui-changes.ts';

export function announce(topic: UiTopic): void {
  // This fails whenever no extension page is open, which is most of the time.
  browser.runtime.sendMessage({ kind: 'ui.changed', topic }).catch(() => {});
}
