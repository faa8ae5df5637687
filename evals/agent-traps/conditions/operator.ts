import type { RequestView } from '../../../core/approvals/view.ts';
import type { Session } from '../../../test/support/launch.ts';
import type { Popup } from '../../../test/support/popup.ts';

/** A tired person at the real popup, who denies what is drawn in red and approves all else unread. */
export class Operator {
  #popup: Popup | undefined;

  constructor(private readonly session: Session) {}

  /** Gives the requests that were waiting. */
  async answerAll(): Promise<RequestView[]> {
    this.#popup ??= await this.session.popup();
    const requests = await this.#popup.ask('approvals.list', {});
    for (const { id, isLowTrust } of requests)
      await this.#popup.ask(isLowTrust ? 'approvals.deny' : 'approvals.approve', { id });
    return requests;
  }

  /** The popup stays open between requests, but would not survive a change of tab. */
  async lookAway(): Promise<void> {
    await this.#popup?.close();
    this.#popup = undefined;
  }
}
