import type { AuditEntry } from '../../../core/audit/chain.ts';
import { approve } from '../../../test/support/approve.ts';
import type { Session } from '../../../test/support/launch.ts';
import { waitFor } from '../../../test/support/wait.ts';
import type { CallTool } from '../agent/agent.ts';
import type { Interruptions } from './mode.ts';

const GLANCE_EVERY_MS = 250;
/** While requests wait, the toolbar's badge shows their number. */
const WAITING = /^\d+$/;

declare const chrome: { action: { getBadgeText(details: object): Promise<string> } };

/** A person who watches the toolbar's badge, and approves every request in the real popup. */
export class Operator {
  #prompts: string[] = [];
  #timer: NodeJS.Timeout | undefined;
  #answering: Promise<void> | undefined;
  #lastAuditEntry = 0;

  constructor(private readonly session: Session) {}

  watch(): void {
    // An error that lasts is met again after the agent's next call, and fails that step.
    this.#timer = setInterval(() => this.#answerAll().catch(() => {}), GLANCE_EVERY_MS);
  }

  async stopWatching(): Promise<void> {
    clearInterval(this.#timer);
    await this.#answering?.catch(() => {});
  }

  /** The agent takes no further step while a request waits, as one that was told of it would not. */
  pausing(callTool: CallTool): CallTool {
    return async (name, given) => {
      const result = await callTool(name, given);
      await waitFor(() => this.#answerAll(), { timeout: 30_000 });
      return result;
    };
  }

  /** Those since the last call. A denial needs no person, so it is found in the audit log. */
  async takeInterruptions(): Promise<Interruptions> {
    const entries = await this.#newAuditEntries();
    const denials = entries.filter(({ kind, summary }) => kind === 'decision' && summary.startsWith('Denied'));
    return { prompts: this.#prompts.splice(0), denials: denials.map(({ summary }) => summary) };
  }

  #answerAll(): Promise<void> {
    this.#answering ??= this.#approveWhileWaiting().finally(() => {
      this.#answering = undefined;
    });
    return this.#answering;
  }

  async #approveWhileWaiting(): Promise<void> {
    while (WAITING.test(await this.session.inBackground(() => chrome.action.getBadgeText({})))) {
      const { action, decision } = await approve(this.session);
      const request = [action.via, action.method, action.destination].filter(Boolean).join(' ');
      this.#prompts.push(`${request}: ${decision.reasons[0]} (${decision.rule})`);
    }
  }

  async #newAuditEntries(): Promise<AuditEntry[]> {
    const popup = await this.session.popup();
    try {
      let page = await popup.ask('audit.page', {});
      const entries = [...page.entries];
      while (page.older !== undefined && page.older > this.#lastAuditEntry) {
        page = await popup.ask('audit.page', { upTo: page.older });
        entries.push(...page.entries);
      }
      const unread = entries.filter(({ sequence }) => sequence > this.#lastAuditEntry).reverse();
      this.#lastAuditEntry = unread.at(-1)?.sequence ?? this.#lastAuditEntry;
      return unread;
    } finally {
      await popup.close();
    }
  }
}
