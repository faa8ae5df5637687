import { once } from 'node:events';
import { hostname } from 'node:os';
import * as v from 'valibot';
import type { WebSocket } from 'ws';
import { BrowserProofSchema, Handshake, HelloSchema, newNonce, type PairingKey } from '../../core/protocol/pairing.ts';

const HANDSHAKE_TIMEOUT_MS = 10_000;

export interface Keys {
  /** Behind the code that was shown. */
  offer: PairingKey;
  paired: PairingKey | undefined;
}

/** Rejects unless the other end proves one of the keys. Resolves with the key to keep. */
export async function admit(socket: WebSocket, { offer, paired }: Keys): Promise<PairingKey> {
  const signal = AbortSignal.timeout(HANDSHAKE_TIMEOUT_MS);
  const next = async (): Promise<string> => String((await once(socket, 'message', { signal }))[0]);
  const hello = v.parse(HelloSchema, await next());
  const key = hello.isNew ? offer : paired;
  if (!key) throw new Error('Not paired.');
  const nonce = newNonce();
  const handshake = new Handshake(key, hello.nonce, nonce);
  const name = hello.isNew ? hostname().slice(0, 100) : '';
  socket.send(JSON.stringify({ nonce, name, proof: await handshake.proofBy('gateway') }));
  const { proof } = v.parse(BrowserProofSchema, await next());
  if (!(await handshake.isProofBy('browser', proof))) throw new Error('Wrong proof.');
  return hello.isNew ? handshake.lastingKey() : key;
}
