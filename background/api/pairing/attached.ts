import * as v from 'valibot';
import type { LinkRequest, LinkResponse } from '../../../core/protocol/link.ts';
import { RUN_METHODS } from '../../../core/protocol/runs.ts';
import { announce } from '../../platform/announce.ts';
import { markAttached } from '../../tasks/runs.ts';
import { answer } from '../link/answer.ts';
import { handlers } from '../link/handlers.ts';
import { serve } from '../link/serve.ts';
import type { Proven } from './dial.ts';

const OfRun = v.object({ taskId: v.string() });

const pairingIds = new Map<WebSocket, string>();

export const socketsOf = (pairingId: string): WebSocket[] =>
  [...pairingIds].flatMap(([socket, id]) => (id === pairingId ? [socket] : []));

/** Serves a gateway until it leaves, however it does, and then closes its runs. */
export async function attach(pairingId: string, { socket, handshake }: Proven): Promise<void> {
  if (socket.readyState !== socket.OPEN) return;
  const own = new Set<string>();
  function closeRuns(): void {
    for (const taskId of own) handlers['run.close']({ taskId }).catch(console.error);
    own.clear();
  }

  async function respond(request: LinkRequest): Promise<LinkResponse> {
    const { id, method, params } = request;
    // The other methods reach the person's own tabs.
    if (!Object.hasOwn(RUN_METHODS, method)) return { id, error: `An attached gateway may not call ${method}.` };
    if (v.is(OfRun, params)) {
      if (!own.has(params.taskId)) return { id, error: 'That task is not one of this gateway.' };
      if (method === 'run.close') own.delete(params.taskId);
    }
    const response = await answer(handlers, request);
    if (method === 'run.open' && 'result' in response) {
      const { taskId } = v.parse(OfRun, response.result);
      own.add(taskId);
      await markAttached(taskId).catch(console.error);
    }
    if (socket.readyState !== socket.OPEN) closeRuns();
    return response;
  }

  pairingIds.set(socket, pairingId);
  socket.addEventListener('close', () => {
    pairingIds.delete(socket);
    closeRuns();
    announce('pairing');
  });
  serve(socket, respond);
  socket.send(JSON.stringify({ proof: await handshake.proofBy('browser') }));
  announce('pairing');
}
