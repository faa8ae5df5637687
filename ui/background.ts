import * as v from 'valibot';
import browser from 'webextension-polyfill';
import {
  UiChangeSchema,
  type UiMethod,
  type UiParams,
  type UiRequest,
  type UiResponse,
  type UiResult,
  type UiTopic,
} from '../core/ui-messages.ts';

export async function ask<M extends UiMethod>(method: M, params: UiParams<M>): Promise<UiResult<M>> {
  const request: UiRequest = { kind: 'ui.request', method, params };
  const response: UiResponse<UiResult<M>> = await browser.runtime.sendMessage(request);
  if ('error' in response) throw new Error(response.error);
  return response.result;
}

/** Returns the function that stops listening. */
export function onChange(topic: UiTopic, react: () => void): () => void {
  const listener = (message: unknown): undefined => {
    if (v.is(UiChangeSchema, message) && message.topic === topic) react();
  };
  browser.runtime.onMessage.addListener(listener);
  return () => browser.runtime.onMessage.removeListener(listener);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
