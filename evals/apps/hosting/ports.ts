import { once } from 'node:events';
import { type AddressInfo, connect, createServer } from 'node:net';

const given = new Set<number>();

/** A loopback port that is free, and that no other application of this process is about to take. */
export async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  if (given.has(port)) return freePort();
  given.add(port);
  return port;
}

/** `address` is a loopback port, or the path of a socket. */
export function isListening(address: number | string): Promise<boolean> {
  const socket = typeof address === 'number' ? connect(address, '127.0.0.1') : connect(address);
  return once(socket, 'connect')
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}
