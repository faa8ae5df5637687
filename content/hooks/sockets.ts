import { clearance } from './line.ts';
import { mendBody } from './outgoing.ts';
import { clearanceWith, snapshot, toJudge } from './requests.ts';
import { wrap, wrapConstructor } from './wrap.ts';

const RealSocket = WebSocket;
const EVENTS = ['open', 'message', 'error', 'close'] as const;

/** Stands in for a socket whose address is still being judged, since a constructor cannot wait. */
function waitingSocket(url: string, connect: () => WebSocket, cleared: Promise<void>): WebSocket {
  const facade = new EventTarget();
  let real: WebSocket | undefined;
  let isClosed = false;
  const early = { url, protocol: '', extensions: '', bufferedAmount: 0, binaryType: 'blob' as BinaryType };
  const emit = (event: Event): void => {
    facade.dispatchEvent(event);
    (Reflect.get(facade, `on${event.type}`) as EventListener | null)?.call(facade, event);
  };
  const fail = (): void => {
    isClosed = true;
    emit(new Event('error'));
    emit(new CloseEvent('close', { code: 1006 }));
  };
  const own = (name: string, descriptor: PropertyDescriptor): unknown =>
    Object.defineProperty(facade, name, descriptor);
  for (const name of Object.keys(early) as (keyof typeof early)[]) {
    own(name, { get: () => (real ?? early)[name], set: (value) => Reflect.set(real ?? early, name, value) });
  }
  for (const type of EVENTS) own(`on${type}`, { value: null, writable: true });
  own('readyState', { get: () => real?.readyState ?? (isClosed ? RealSocket.CLOSED : RealSocket.CONNECTING) });
  own('close', { value: (code?: number, reason?: string) => (real ? real.close(code, reason) : isClosed || fail()) });
  own('send', {
    value: (data: string) => {
      if (!real && !isClosed) throw new DOMException('The socket is still connecting.', 'InvalidStateError');
      real?.send(data);
    },
  });
  cleared
    .then(() => {
      if (isClosed) return;
      real = connect();
      real.binaryType = early.binaryType;
      for (const type of EVENTS)
        real.addEventListener(type, (event) => emit(new (event.constructor as typeof Event)(type, event)));
    })
    .catch(() => isClosed || fail());
  return Object.setPrototypeOf(facade, RealSocket.prototype) as WebSocket;
}

export function hookSockets(): void {
  wrapConstructor('WebSocket', ([address, protocols], proceed) => {
    const url = String(address);
    const connect = (): WebSocket => proceed(protocols === undefined ? [url] : [url, protocols]) as WebSocket;
    const judged = toJudge('websocket', 'GET', url);
    if (judged?.actor !== 'agent') return connect();
    return waitingSocket(judged.url, connect, clearance({ ...judged, body: protocols?.toString() }));
  });

  /** Messages of one kind keep their order. The page's heartbeat does not wait behind one that waits for the operator. */
  const queues = {
    agent: new WeakMap<WebSocket, Promise<unknown>>(),
    page: new WeakMap<WebSocket, Promise<unknown>>(),
  };
  wrap(RealSocket.prototype, 'send', 'value', (socket, [raw], proceed) => {
    const given = mendBody(raw);
    const judged = socket.readyState === RealSocket.OPEN ? toJudge('websocket', 'SEND', socket.url, given) : undefined;
    if (!judged) return given === raw ? proceed() : proceed([given]);
    const body = snapshot(given);
    const queue = judged.actor === 'agent' ? queues.agent : queues.page;
    const sent = Promise.all([clearanceWith(judged, body), queue.get(socket)]).then(() => proceed([body]));
    queue.set(
      socket,
      sent.catch(() => {}),
    );
    return undefined;
  });
}
