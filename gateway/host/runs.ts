import * as v from 'valibot';
import type { WebSocket } from 'ws';
import { isLinkMethod, type LinkParams, type LinkRequest, LinkRequestSchema } from '../../core/protocol/link.ts';
import { messageOf } from '../../core/util/errors.ts';
import { withDeadline } from '../../core/util/timeout.ts';
import type { LaunchedBrowser } from '../browser/launch.ts';
import { BROWSER_CLOSED } from './protocol.ts';
import { TabProxy } from './tab-proxy.ts';

const CLOSE_TIMEOUT_MS = 5000;
const OfRun = v.object({ taskId: v.string() });

/** The runs of all gateways on one browser. */
export class Runs {
  readonly #proxies = new Map<string, TabProxy[]>();

  constructor(private readonly launched: LaunchedBrowser) {}

  /** Passes a gateway's calls to the extension until `left`, then closes the runs that it left open. */
  async serveCalls(socket: WebSocket, left: Promise<unknown>): Promise<void> {
    const own = new Set<string>();
    const opening: Promise<unknown>[] = [];
    socket.on('message', async (data) => {
      const request = v.safeParse(LinkRequestSchema, String(data));
      if (!request.success) return socket.terminate();
      const { id, method } = request.output;
      const response = this.#pass(request.output, own).then(
        (result) => ({ id, result }),
        (error: unknown) => ({ id, error: this.launched.browser.connected ? messageOf(error) : BROWSER_CLOSED }),
      );
      if (method === 'run.open') opening.push(response);
      socket.send(JSON.stringify(await response));
    });
    await left;
    const closing = Promise.all(opening).then(() => Promise.all([...own].map((taskId) => this.#close(taskId))));
    await withDeadline(closing, CLOSE_TIMEOUT_MS, 'The runs did not close.').catch(() => {});
  }

  serveTabs(socket: WebSocket, taskId: string): void {
    const proxies = this.#proxies.get(taskId);
    if (proxies) proxies.push(new TabProxy(this.launched, socket, taskId));
    else socket.terminate();
  }

  async #pass({ method, params }: LinkRequest, own: Set<string>): Promise<unknown> {
    if (!isLinkMethod(method)) throw new Error(`Unknown method: ${method}`);
    if (v.is(OfRun, params) && !own.has(params.taskId)) throw new Error('That task is not one of this gateway.');
    if (method === 'run.close') {
      const { taskId } = v.parse(OfRun, params);
      own.delete(taskId);
      return this.#close(taskId);
    }
    // The extension checks the parameters.
    const result = await this.launched.link.call(method, params as LinkParams<typeof method>);
    if (method === 'run.open') {
      const { taskId } = v.parse(OfRun, result);
      own.add(taskId);
      this.#proxies.set(taskId, []);
    }
    return result;
  }

  /** The tabs go first, so that no page outlives the task that guards it. */
  async #close(taskId: string): Promise<null> {
    const proxies = this.#proxies.get(taskId) ?? [];
    this.#proxies.delete(taskId);
    await Promise.all(proxies.map((proxy) => proxy.close()));
    return this.launched.link.call('run.close', { taskId });
  }
}
