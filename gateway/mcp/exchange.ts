import type { RequestHandlerExtra } from '@modelcontextprotocol/sdk/shared/protocol.js';
import type { Notification, Progress, Request } from '@modelcontextprotocol/sdk/types.js';
import type { Exchange } from './forward.ts';

/** Progress must rise, and the server's own will start near zero, so waiting counts in tiny steps. */
const WAITING_STEP = 1e-6;

export function exchangeOf({ signal, _meta, sendNotification }: RequestHandlerExtra<Request, Notification>): Exchange {
  const progressToken = _meta?.progressToken;
  if (progressToken === undefined) return { signal, progress: () => {} };
  let last = 0;
  const relay = (progress: Progress): void => {
    last = progress.progress;
    sendNotification({ method: 'notifications/progress', params: { ...progress, progressToken } }).catch(() => {});
  };
  return { signal, relay, progress: (message) => relay({ progress: last + WAITING_STEP, message }) };
}
