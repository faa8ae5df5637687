import * as v from 'valibot';
import type { WebSocket } from 'ws';
import { LINK_METHODS, type LinkResponse, LinkResponseSchema } from '../../core/protocol/link.ts';
import type { Link } from './link.ts';

/** Makes calls over one open socket. Once that closes, every call fails at once with `whyClosed`. */
export function callsOver(socket: WebSocket, whyClosed: string): Link['call'] {
  const pending = new Map<number, (response: LinkResponse) => void>();
  let lastId = 0;
  socket.on('message', (data) => {
    const response = v.safeParse(LinkResponseSchema, String(data));
    if (response.success) pending.get(response.output.id)?.(response.output);
    else socket.terminate();
  });
  socket.on('close', () => {
    for (const [id, settle] of pending) settle({ id, error: whyClosed });
  });
  return async (method, params) => {
    const id = ++lastId;
    const response = await new Promise<LinkResponse>((settle) => {
      pending.set(id, settle);
      socket.send(JSON.stringify({ id, method, params }), (error) => error && settle({ id, error: whyClosed }));
    });
    pending.delete(id);
    if ('error' in response) throw new Error(response.error);
    return v.parse(LINK_METHODS[method].result, response.result);
  };
}
