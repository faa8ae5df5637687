import type { Runtime } from 'webextension-polyfill';
import type { UiCaller } from '../../core/protocol/ui.ts';

export interface FrameSender {
  role: 'frame';
  tabId: number;
  frameId: number;
  url: string;
  /** The frame's origin. A blank frame has its parent's where the browser says so, and else the top frame's. */
  origin: string;
  /** The address of the tab's top frame. */
  topUrl: string;
  isPrivate: boolean;
  /** False for a page that is prerendered, cached or being unloaded. */
  isActive: boolean;
}

export type Sender = FrameSender | { role: UiCaller } | { role: 'stranger' };

export interface OwnIdentity {
  id: string;
  /** Ends in a slash. */
  baseUrl: string;
}

const POPUP_PATH = 'popup/index.html';

/** Uses only what the browser says about a sender, never what its message claims. */
export function identify(
  sender: Runtime.MessageSender & { documentLifecycle?: string; origin?: string },
  own: OwnIdentity,
): Sender {
  const { id, url, tab, frameId, documentLifecycle = 'active' } = sender;
  if (id !== own.id || url === undefined) return { role: 'stranger' };
  if (url.startsWith(own.baseUrl)) {
    return { role: !tab && url === own.baseUrl + POPUP_PATH ? 'toolbar-popup' : 'extension-page' };
  }
  if (tab?.id === undefined || tab.id < 0 || frameId === undefined) return { role: 'stranger' };
  const isActive = documentLifecycle === 'active';
  const topUrl = frameId === 0 ? url : (tab.url ?? '');
  const origin =
    [sender.origin ?? '', url, topUrl].map((each) => URL.parse(each)?.origin).find((each) => each && each !== 'null') ??
    '';
  return { role: 'frame', tabId: tab.id, frameId, url, origin, topUrl, isPrivate: tab.incognito, isActive };
}
