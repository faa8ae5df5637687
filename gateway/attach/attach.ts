import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { type WebSocket, WebSocketServer } from 'ws';
import { codeOf, newOffer, PAIRING_PORTS, type PairingKey, WAITING_STATUS } from '../../core/protocol/pairing.ts';
import { withDeadline } from '../../core/util/timeout.ts';
import type { Judge } from '../host/judge.ts';
import { callsOver } from '../link/caller.ts';
import { EXTENSION_ORIGIN } from '../link/link.ts';
import { closeServer } from '../loopback.ts';
import { admit, type Keys } from './admit.ts';
import { keyFileIn, readKey, saveKey } from './key-file.ts';

const PAIRING_TIMEOUT_MS = 300_000;
/** A sleeping extension wakes twice a minute, and most clients give up after one. */
const RETURN_TIMEOUT_MS = 50_000;
/** A paired browser that is awake has come by then. */
const OFFER_AGAIN_MS = 6000;
const RETRY_MS = 200;
const DISCONNECTED = 'The browser has closed, or has forgotten this gateway. Restart the gateway to attach again.';

/** Waits for the person's own browser, and shows a pairing code if it does not come. */
export async function attachToBrowser(profile: string): Promise<Judge> {
  const file = keyFileIn(profile);
  const paired = readKey(file);
  const server = createServer((_, response) => response.writeHead(WAITING_STATUS, { connection: 'close' }).end());
  const offer = newOffer(await listen(server, paired));
  const offering = setTimeout(showCode, paired ? OFFER_AGAIN_MS : 0, offer);
  try {
    const { socket, key } = await withDeadline(
      firstAdmitted(server, { offer, paired }),
      paired ? RETURN_TIMEOUT_MS : PAIRING_TIMEOUT_MS,
      paired
        ? `The paired browser cannot be reached. Start it, with Sightline on. To pair afresh, delete ${file}.`
        : 'No browser was paired, since the code was not entered within five minutes.',
    );
    if (key !== paired) {
      saveKey(file, key);
      console.error('sightline: Paired.');
    }
    return { call: callsOver(socket, DISCONNECTED), canAsk: true, close: async () => socket.close() };
  } finally {
    clearTimeout(offering);
    // The connection stays, and the port is free for the next gateway.
    closeServer(server);
  }
}

function showCode(offer: PairingKey): void {
  console.error(`sightline: Open Sightline's popup, then Settings, Gateways, and enter the code ${codeOf(offer)}`);
}

/** Gateways that share a pairing take turns on its port. */
async function listen(server: Server, paired: PairingKey | undefined): Promise<number> {
  const deadline = Date.now() + RETURN_TIMEOUT_MS;
  for (;;) {
    const port = paired?.port ?? randomInt(PAIRING_PORTS.first, PAIRING_PORTS.last + 1);
    try {
      await once(server.listen(port, '127.0.0.1'), 'listening');
      return port;
    } catch (cause) {
      if (Date.now() > deadline) throw new Error(`The browser cannot be reached: port ${port} is in use.`, { cause });
      await sleep(RETRY_MS);
    }
  }
}

function firstAdmitted(server: Server, keys: Keys): Promise<{ socket: WebSocket; key: PairingKey }> {
  const sockets = new WebSocketServer({
    server,
    verifyClient: ({ req }: { req: IncomingMessage }) => EXTENSION_ORIGIN.test(req.headers.origin ?? ''),
  });
  let admitted: WebSocket | undefined;
  return new Promise((resolve) => {
    sockets.on('connection', async (socket) => {
      socket.on('error', () => socket.terminate());
      const key = await admit(socket, keys).catch(() => undefined);
      if (!key || admitted || !server.listening) return socket.terminate();
      admitted = socket;
      resolve({ socket, key });
    });
  });
}
