import type { Progress } from '@modelcontextprotocol/sdk/types.js';
import type { Call, Caller, Guard } from './guard.ts';
import { type Json, ServerError, type Upstream } from './upstream.ts';

export interface Exchange extends Caller {
  /** Unset if the client did not ask for progress. */
  relay?: (progress: Progress) => void;
}

export interface Inspected {
  /** Unset if it was blocked. */
  payload?: Json | undefined;
  notice?: string | undefined;
}

/** Judges a request, sends it on, and has everything that comes back inspected: progress and errors too. */
export async function forward(
  guard: Guard,
  upstream: Upstream,
  call: Call,
  method: string,
  params: Json,
  exchange: Exchange,
): Promise<Inspected> {
  const restored = await guard.clear(call, exchange);
  const sent = restored ? { ...params, arguments: restored } : params;
  const { signal, relay } = exchange;
  let relaying: Promise<unknown> = Promise.resolve();
  const relayInspected = async ({ progress, total, message }: Progress): Promise<void> => {
    const safe = message
      ? (await guard.inspect(call, 'notifications/progress', { message })).payload?.message
      : undefined;
    relay?.({ progress, total, ...(typeof safe === 'string' ? { message: safe } : {}) });
  };
  const onprogress = (progress: Progress): void => {
    relaying = relaying.then(() => relayInspected(progress)).catch(() => {});
  };
  try {
    // Only the arguments were judged, so nothing else that the client attached goes along.
    const result = await upstream.request(method, sent, { signal, ...(relay ? { onprogress } : {}) });
    return await guard.inspect(call, method, result);
  } catch (error) {
    throw await inspectedError(guard, call, error);
  } finally {
    await relaying;
  }
}

export async function inspectedError(guard: Guard, call: Call, error: unknown): Promise<unknown> {
  if (!(error instanceof ServerError)) return error;
  const { payload, notice } = await guard.inspect(call, 'error', { message: error.message });
  return new ServerError(error.code, [payload?.message, notice].filter(Boolean).join('\n'));
}
