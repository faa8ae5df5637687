import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import type { RequestOptions } from '@modelcontextprotocol/sdk/shared/protocol.js';
import type { Transport } from '@modelcontextprotocol/sdk/shared/transport.js';
import {
  ErrorCode,
  McpError,
  type Notification,
  ResultSchema,
  type ServerCapabilities,
} from '@modelcontextprotocol/sdk/types.js';
import { messageOf } from '../../core/util/errors.ts';
import pkg from '../../package.json' with { type: 'json' };
import { onExit } from '../browser/on-exit.ts';
import type { ServerPlan } from './servers.ts';

export type Json = Record<string, unknown>;

const START_TIMEOUT_MS = 120_000;
/** The client keeps its own time, and cancels. This is only the longest that a timer can be. */
const NO_TIMEOUT_MS = 2 ** 31 - 1;
const MAX_PAGES = 100;

/** The server answered with an error. Its words are content, like any result. */
export class ServerError extends Error {
  constructor(
    readonly code: number,
    message: string,
  ) {
    super(message);
  }
}

export const isJson = (value: unknown): value is Json =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** One fronted server. */
export class Upstream {
  onNotification: (notification: Notification) => void = () => {};
  readonly #client = new Client({ name: 'sightline', version: pkg.version });
  #hasStopped = false;
  #cancelKill = (): void => {};

  private constructor(readonly name: string) {
    this.#client.onclose = () => {
      this.#hasStopped = true;
      this.#cancelKill();
    };
    this.#client.fallbackNotificationHandler = async (notification) => this.onNotification(notification);
  }

  static async start({ service, open }: ServerPlan, taskId: string): Promise<Upstream> {
    const upstream = new Upstream(service.name);
    try {
      const transport = await open(taskId);
      upstream.#cancelKill = onExit(() => kill(transport));
      await upstream.#client.connect(transport, { timeout: START_TIMEOUT_MS });
      return upstream;
    } catch (error) {
      await upstream.close();
      throw new Error(`The server "${service.name}" did not start: ${whyNotStarted(error)}`);
    }
  }

  get capabilities(): ServerCapabilities {
    return this.#client.getServerCapabilities() ?? {};
  }

  get instructions(): string | undefined {
    return this.#client.getInstructions();
  }

  async request(method: string, params: Json | undefined, options: RequestOptions = {}): Promise<Json> {
    try {
      return await this.#client.request({ method, params }, ResultSchema, { timeout: NO_TIMEOUT_MS, ...options });
    } catch (error) {
      if (this.#hasStopped)
        throw new Error(`The server "${this.name}" has stopped. Restart the gateway to use its tools again.`);
      if (options.signal?.aborted) throw error;
      if (error instanceof McpError)
        throw new ServerError(error.code, error.message.replace(/^(?:MCP error -?\d+: )+/, ''));
      throw new ServerError(ErrorCode.InternalError, `The server "${this.name}" failed: ${messageOf(error)}`);
    }
  }

  /** Every page of a list, such as the `tools` of `tools/list`. */
  async list(method: string, key: string): Promise<Json[]> {
    const items: Json[] = [];
    let cursor: unknown;
    for (let page = 0; page < MAX_PAGES; page++) {
      const result = await this.request(method, cursor === undefined ? {} : { cursor }, { timeout: START_TIMEOUT_MS });
      const listed = result[key];
      for (const item of Array.isArray(listed) ? listed : []) if (isJson(item)) items.push(item);
      cursor = result.nextCursor ?? undefined;
      if (cursor === undefined) return items;
    }
    throw new Error(`The server "${this.name}" lists more than ${MAX_PAGES} pages of ${key}.`);
  }

  async close(): Promise<void> {
    await this.#client.close().catch(() => {});
    this.#cancelKill();
  }
}

function kill(transport: Transport): void {
  try {
    if ('pid' in transport && typeof transport.pid === 'number') process.kill(transport.pid);
  } catch {
    // It has ended already.
  }
}

function whyNotStarted(error: unknown): string {
  const { code, path, cause } = error as NodeJS.ErrnoException;
  if (code === 'ENOENT') return `there is no command "${path}".`;
  if (error instanceof McpError && error.code === ErrorCode.ConnectionClosed) return 'it ended before it answered.';
  return cause ? `${messageOf(error)} (${messageOf(cause)})` : messageOf(error);
}
