import browser from 'webextension-polyfill';
import type { FrameRequest } from '../../core/page-messages.ts';

export const PATIENCE_MS = 15_000;

/** `absent` means that no content script listens there. */
export type FrameAnswer = 'done' | 'failed' | 'absent' | 'late';

export function askFrame(tabId: number, frameId: number, request: FrameRequest): Promise<FrameAnswer> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, PATIENCE_MS, 'late');
    browser.tabs
      .sendMessage(tabId, request, { frameId })
      .then(
        (answer) => resolve(answer === true ? 'done' : 'failed'),
        () => resolve('absent'),
      )
      .finally(() => clearTimeout(timer));
  });
}
