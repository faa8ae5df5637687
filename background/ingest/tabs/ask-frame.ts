import browser from 'webextension-polyfill';
import type { FrameRequest } from '../../../core/protocol/page.ts';
import { withTimeout } from '../../../core/util/timeout.ts';

export const PATIENCE_MS = 15_000;

/** `absent` means that no content script listens there. */
export type FrameAnswer = 'done' | 'failed' | 'absent' | 'late';

export function askFrame(tabId: number, frameId: number, request: FrameRequest): Promise<FrameAnswer> {
  const answering = browser.tabs.sendMessage(tabId, request, { frameId }).then(
    (answer): FrameAnswer => (answer === true ? 'done' : 'failed'),
    (): FrameAnswer => 'absent',
  );
  return withTimeout(answering, PATIENCE_MS, 'late');
}
