import type { Outcome } from '../../core/model/decision.ts';
import type { LinkResult } from '../../core/protocol/link.ts';
import type { Link } from '../link/link.ts';
import type { Json } from './upstream.ts';

const PROGRESS_EVERY_MS = 5000;
const INSTEAD =
  'Do not retry it or look for another way to send it. You may go on reading, and tell the user what you meant to do.';

/** Sightline said no. The message is its own, so the agent may read it. */
export class Denial extends Error {
  constructor(readonly reasons: string[]) {
    super(`Sightline denied this action. ${reasons.join(' ')} ${INSTEAD}`);
  }
}

export interface Call {
  service: string;
  tool: string;
  arguments: Json;
}

/** The client's side of one request. */
export interface Caller {
  signal: AbortSignal;
  progress(message: string): void;
}

/** Puts one run's questions to the extension. */
export class Guard {
  constructor(
    readonly ask: Link['call'],
    readonly taskId: string,
  ) {}

  /** Resolves once the call may go, which may be after the operator has approved it, to any arguments that replace its own. */
  async clear(call: Call, caller: Caller): Promise<Json | undefined> {
    for (;;) {
      const outcome = await this.ask('call.judge', { taskId: this.taskId, ...call });
      if (outcome.decision === 'allow') return outcome.arguments;
      await this.settle(outcome, caller);
    }
  }

  /** A click can be held inside the page, after the tool has returned. Resolves to whether anything was, and then went. */
  async awaitPages(caller: Caller): Promise<boolean> {
    const held = await this.ask('run.heldInPages', { taskId: this.taskId });
    for (const outcome of held) await this.settle(outcome, caller);
    return held.length > 0;
  }

  inspect(call: Call, method: string, payload: Json): Promise<LinkResult<'result.inspect'>> {
    return this.ask('result.inspect', { taskId: this.taskId, ...call, method, payload });
  }

  async settle(outcome: Outcome, { signal, progress }: Caller): Promise<void> {
    if (outcome.decision === 'allow') return;
    if (outcome.decision === 'deny') throw new Denial(outcome.reasons);
    const { requestId, reasons } = outcome;
    const say = (): void =>
      progress(`Waiting for the operator to approve this in Sightline's toolbar popup. ${reasons[0] ?? ''}`);
    const withdraw = (): void => void this.ask('request.withdraw', { requestId }).catch(() => {});
    const timer = setInterval(say, PROGRESS_EVERY_MS);
    say();
    if (signal.aborted) withdraw();
    signal.addEventListener('abort', withdraw);
    try {
      // The request outlives a stopped worker, but the question does not.
      const waiting = (): Promise<LinkResult<'request.wait'>> => this.ask('request.wait', { requestId });
      const { mayRetry, reason } = await waiting().catch(waiting);
      signal.throwIfAborted();
      if (!mayRetry) throw new Denial([reason, ...reasons]);
    } finally {
      clearInterval(timer);
      signal.removeEventListener('abort', withdraw);
    }
  }
}
