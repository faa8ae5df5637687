import * as v from 'valibot';
import {
  GatewayProofSchema,
  Handshake,
  newNonce,
  type PairingKey,
  WAITING_STATUS,
} from '../../../core/protocol/pairing.ts';

const TIMEOUT_MS = 5000;

/** A gateway that has proved itself. It asks nothing until the browser has done the same. */
export interface Proven {
  socket: WebSocket;
  name: string;
  handshake: Handshake;
}

/** Browsers put off a WebSocket whose like has failed before, so a plain request looks first. */
async function isWaiting(port: number): Promise<boolean> {
  const options = { credentials: 'omit', redirect: 'error', signal: AbortSignal.timeout(TIMEOUT_MS) } as const;
  const response = await fetch(`http://127.0.0.1:${port}/`, options).catch(() => undefined);
  return response?.status === WAITING_STATUS;
}

/** Undefined if nothing listens, or what listens does not hold the key. */
export async function dial(key: PairingKey, isNew: boolean): Promise<Proven | undefined> {
  if (!(await isWaiting(key.port))) return undefined;
  const socket = new WebSocket(`ws://127.0.0.1:${key.port}/`);
  const nonce = newNonce();
  const reply = await new Promise((resolve) => {
    setTimeout(resolve, TIMEOUT_MS);
    socket.addEventListener('open', () => socket.send(JSON.stringify({ nonce, isNew })));
    socket.addEventListener('message', ({ data }) => resolve(data), { once: true });
    socket.addEventListener('close', () => resolve(undefined));
  });
  const gateway = v.safeParse(GatewayProofSchema, reply);
  if (gateway.success) {
    const { name, proof } = gateway.output;
    const handshake = new Handshake(key, nonce, gateway.output.nonce);
    if (await handshake.isProofBy('gateway', proof)) return { socket, name, handshake };
  }
  socket.close();
  return undefined;
}
