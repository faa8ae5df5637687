import { randomUUID } from 'node:crypto';
import { type CDPSession, type Protocol, ProtocolError } from 'puppeteer-core';
import * as v from 'valibot';
import type { WebSocket } from 'ws';
import { markedBlank } from '../../core/protocol/tabs.ts';
import { messageOf } from '../../core/util/errors.ts';
import type { LaunchedBrowser } from '../browser/launch.ts';
import { isBlind, isInnerOrigin, refuseToRead, whyRefused } from './tab-rules.ts';

const SERVER_ERROR = -32_000;
const CommandSchema = v.pipe(
  v.string(),
  v.parseJson(),
  v.object({
    id: v.number(),
    method: v.string(),
    params: v.optional(v.record(v.string(), v.unknown()), {}),
    sessionId: v.optional(v.string()),
  }),
);
type Command = v.InferOutput<typeof CommandSchema>;

/** A page, frame or worker that the run can see. */
interface Shown {
  session: CDPSession;
  targetId: string;
  /** It now holds a page of an extension or of the browser. */
  isBarred: boolean;
}

const ignore = (): void => {};

/** The client keeps its own time. */
const relay = (session: CDPSession, { method, params }: Command): Promise<unknown> =>
  session.send(method as Parameters<CDPSession['send']>[0], params, { timeout: 0 });

/** Speaks the debugging protocol as a browser that has only one run's tabs. */
export class TabProxy {
  readonly #root: Promise<CDPSession>;
  readonly #tabs = new Set<string>();
  readonly #shown = new Map<string, Shown>();
  #closing: Promise<void> | undefined;

  constructor(
    private readonly launched: LaunchedBrowser,
    private readonly socket: WebSocket,
    private readonly taskId: string,
  ) {
    this.#root = launched.browser.target().createCDPSession();
    this.#root.then(
      (root) => this.#followTargets(root),
      () => socket.terminate(),
    );
    socket.on('message', (data) => this.#answer(String(data)));
    socket.on('close', () => this.close());
  }

  /** Closes the run's tabs too. */
  close(): Promise<void> {
    this.socket.terminate();
    this.#closing ??= this.#root
      .then(async (root) => {
        await Promise.allSettled([...this.#tabs].map((targetId) => root.send('Target.closeTarget', { targetId })));
        await root.detach();
      })
      .catch(ignore);
    return this.#closing;
  }

  #tell(message: object): void {
    this.socket.send(JSON.stringify(message));
  }

  async #answer(text: string): Promise<void> {
    const parsed = v.safeParse(CommandSchema, text);
    if (!parsed.success) return this.socket.terminate();
    const { id, sessionId } = parsed.output;
    try {
      const result = await (sessionId ? this.#askPage(sessionId, parsed.output) : this.#askBrowser(parsed.output));
      this.#tell({ id, sessionId, result });
    } catch (error) {
      const message = (error instanceof ProtocolError && error.originalMessage) || messageOf(error);
      this.#tell({ id, sessionId, error: { code: SERVER_ERROR, message } });
    }
  }

  async #askPage(sessionId: string, command: Command): Promise<unknown> {
    const shown = this.#shown.get(sessionId);
    if (!shown) throw new Error('Session with given id not found.');
    const refusal = whyRefused(command.method, command.params);
    if (refusal) throw new Error(refusal);
    const isHidden = (): boolean => shown.isBarred && !isBlind(command.method);
    if (isHidden()) return refuseToRead(command.method);
    const result = await relay(shown.session, command);
    // A command that was sent during a navigation is answered by the page that follows.
    return isHidden() ? refuseToRead(command.method) : result;
  }

  async #askBrowser(command: Command): Promise<unknown> {
    const root = await this.#root;
    const { method, params } = command;
    switch (method) {
      case 'Browser.getVersion':
        return root.send(method);
      case 'Target.getTargetInfo':
        return root.send(method);
      // Downloads stay with the browser, where the extension judges them.
      case 'Browser.setDownloadBehavior':
        return {};
      case 'Target.setAutoAttach':
        return root.send(method, {
          autoAttach: true,
          waitForDebuggerOnStart: true,
          flatten: true,
          filter: [{ type: 'page' }],
        });
      case 'Target.createTarget':
        return this.#openTab(root);
      case 'Target.closeTarget':
        if (this.#tabs.has(String(params.targetId))) return relay(root, command);
    }
    throw new Error(`Sightline denied this: ${method} reaches beyond the run's tabs.`);
  }

  /** The run sees a tab only once the extension has bound it. The two know it by a mark, since their ids differ. */
  async #openTab(root: CDPSession): Promise<{ targetId: string }> {
    const mark = randomUUID();
    // Behind another run's tab it would not be painted, and could not be photographed.
    const { targetId } = await root.send('Target.createTarget', { url: markedBlank(mark), newWindow: true });
    try {
      await this.launched.link.call('tab.bind', { taskId: this.taskId, mark });
      if (this.#closing) throw new Error('The run has ended.');
      this.#tabs.add(targetId);
      const { sessionId } = await root.send('Target.attachToTarget', { targetId, flatten: true });
      const session = this.#shown.get(sessionId)?.session;
      await session?.send('Runtime.evaluate', { expression: "history.replaceState(null, '', 'about:blank')" });
      return { targetId };
    } catch (error) {
      // The run's own session may be detached by now.
      await root.connection()?.send('Target.closeTarget', { targetId }).catch(ignore);
      throw error;
    }
  }

  #isToShow({ type, targetId, openerId = '', url }: Protocol.Target.TargetInfo, isInOwnPage: boolean): boolean {
    if (isInOwnPage)
      return type === 'iframe' || (type === 'worker' && !isInnerOrigin(url.replace(/^(?:blob|data):/, '')));
    // The browser offers a tab again when it navigates, if it was attached by hand.
    if ([...this.#shown.values()].some((shown) => shown.targetId === targetId)) return false;
    return type === 'page' && (this.#tabs.has(targetId) || this.#tabs.has(openerId));
  }

  /** `parentId` is unset for the browser itself. */
  #followTargets(parent: CDPSession, parentId?: string): void {
    parent.on('Target.attachedToTarget', (params) => {
      const { sessionId, targetInfo } = params;
      const session = parent.connection()?.session(sessionId);
      if (!session) return;
      if (!this.#isToShow(targetInfo, parentId !== undefined)) {
        session.send('Runtime.runIfWaitingForDebugger').catch(ignore);
        parent.send('Target.detachFromTarget', { sessionId }).catch(ignore);
        return;
      }
      if (parentId === undefined) this.#tabs.add(targetInfo.targetId);
      this.#show({ session, targetId: targetInfo.targetId, isBarred: false });
      this.#tell({ method: 'Target.attachedToTarget', params, sessionId: parentId });
    });
    parent.on('Target.detachedFromTarget', (params) => {
      if (!this.#shown.delete(params.sessionId)) return;
      this.#tell({ method: 'Target.detachedFromTarget', params, sessionId: parentId });
    });
  }

  #show(shown: Shown): void {
    const { session, targetId } = shown;
    const sessionId = session.id();
    this.#shown.set(sessionId, shown);
    this.#followTargets(session, sessionId);
    session.on('Runtime.executionContextCreated', ({ context: { origin, auxData } }) => {
      if (auxData?.isDefault && auxData.frameId === targetId) shown.isBarred = isInnerOrigin(origin);
    });
    session.on('*', (method: unknown, params?: unknown) => {
      // No tool could answer a file chooser, and Playwright would refuse all else until one had.
      if (typeof method !== 'string' || method.startsWith('Target.') || method === 'Page.fileChooserOpened') return;
      if (shown.isBarred && /^(?:Log\.|Runtime\.(?:console|exception))/.test(method)) return;
      this.#tell({ method, params, sessionId });
    });
  }
}
