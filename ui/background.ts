import * as v from 'valibot';
import browser from 'webextension-polyfill';
import type { Proof } from '../core/auth/proof.ts';
import type { UiMethod, UiParams, UiRequest, UiResponse, UiResult } from '../core/protocol/ui.ts';
import { UiChangeSchema, type UiTopic } from '../core/protocol/ui-changes.ts';

/** A request that was refused for want of the operator. `send` repeats it with a proof. */
export interface AuthRequest {
  method: UiMethod;
  params: unknown;
  send(proof: Proof): Promise<void>;
  cancel(): void;
}

let onAuthRequest: ((authRequest: AuthRequest) => void) | undefined;

let pass: string | undefined;

/** The reading pass goes with every request. It lives only in this document's memory. */
export function carryPass(granted: string | undefined): void {
  pass = granted;
}

/** Without a handler, such a request simply fails. */
export function handleAuthRequests(handler: typeof onAuthRequest): void {
  onAuthRequest = handler;
}

export async function ask<M extends UiMethod>(method: M, params: UiParams<M>): Promise<UiResult<M>> {
  const send = (proof?: Proof): Promise<UiResponse<UiResult<M>>> =>
    browser.runtime.sendMessage({ kind: 'ui.request', method, params, proof, pass } satisfies UiRequest);
  const response = await send();
  const authRequest = onAuthRequest;
  if (!('error' in response && response.needsProof && authRequest)) return resultOf(response);
  return new Promise((resolve, reject) =>
    authRequest({
      method,
      params,
      send: async (proof) => resolve(resultOf(await send(proof))),
      cancel: () => reject(new Error(response.error)),
    }),
  );
}

function resultOf<Result>(response: UiResponse<Result>): Result {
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
