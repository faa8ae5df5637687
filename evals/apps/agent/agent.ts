import type { CallToolResult } from '@modelcontextprotocol/sdk/types.js';
import { waitFor } from '../../../test/support/wait.ts';
import { textOf } from '../../agent-traps/agent/perceive.ts';
import { type Description, findLine, referenceIn, snapshotIn } from './snapshot.ts';

export type CallTool = (name: string, given: Record<string, unknown>) => Promise<CallToolResult>;

/** A selector is for a control that has no name in the snapshot. */
export type Target = Description | { selector: string };

/** The gateway stops a run after 100 equal calls with no progress, so the agent looks less often than that. */
const PATIENCE = { timeout: 20_000, interval: 250 };
const ATTEMPTS = 3;

/** Playwright's words for an action that never reached its element, and so is safe to repeat. */
const NOT_PERFORMED =
  /not found in the current page snapshot|does not match any elements|(?:click|hover|fill): Timeout/;
/** The click landed, and only the wait for what followed it ran out. */
const PERFORMED = /click action done/;

const isSelector = (target: Target): target is { selector: string } =>
  typeof target === 'object' && 'selector' in target;
const nameOf = (target: Target): string => (isSelector(target) ? target.selector : [target].flat().join(' > '));

/** Acts as a model would with Playwright MCP's tools: it reads a snapshot, then clicks and types on what is in it. */
export class Agent {
  /** What it is doing, for the report of a failure. */
  step = '';
  /** The last snapshot that it was given. */
  snapshot = '';
  #isSnapshotFresh = false;

  constructor(private readonly callTool: CallTool) {}

  async go(url: string): Promise<void> {
    this.step = `go to ${url}`;
    await this.#call('navigate', { url });
  }

  /** Waits until the page shows this, and gives the line. */
  see(description: Description): Promise<string> {
    this.step = `see ${nameOf(description)}`;
    return this.#find(description);
  }

  /** Waits until the page shows the pattern, and gives its first group. */
  async read(pattern: RegExp, below: Description = []): Promise<string> {
    return pattern.exec(await this.see([below, pattern].flat()))?.[1] ?? '';
  }

  click(target: Target, options: { doubleClick?: boolean; button?: 'right' } = {}): Promise<void> {
    return this.#act('click', target, options);
  }

  hover(target: Target): Promise<void> {
    return this.#act('hover', target, {});
  }

  /** Replaces what a field holds. `submit` then presses Enter. */
  fill(target: Target, text: string, options: { submit?: boolean } = {}): Promise<void> {
    return this.#act('type', target, { text, ...options });
  }

  /** Types key by key at the caret, and so keeps what the field holds. */
  type(target: Target, text: string): Promise<void> {
    return this.#act('type', target, { text, slowly: true });
  }

  /** Clicks into an editor, and types at the end of its text. */
  async append(target: Target, text: string): Promise<void> {
    await this.click(target);
    await this.press('Control+End');
    await this.type(target, text);
  }

  async press(key: string): Promise<void> {
    this.step = `press ${key}`;
    await this.#call('press_key', { key });
  }

  async acceptDialog(): Promise<void> {
    this.step = 'accept the dialog';
    await this.#call('handle_dialog', { accept: true });
  }

  async #act(tool: string, target: Target, given: Record<string, unknown>): Promise<void> {
    this.step = `${tool} ${nameOf(target)}`;
    for (let attempt = 1; ; attempt++) {
      const found = isSelector(target) ? target.selector : referenceIn(await this.#find(target, referenceIn));
      try {
        await this.#call(tool, { target: found, ...given });
        return;
      } catch (error) {
        if (PERFORMED.test(String(error))) return;
        if (attempt === ATTEMPTS || !NOT_PERFORMED.test(String(error))) throw error;
      }
    }
  }

  #find(description: Description, isUsable: (line: string) => unknown = Boolean): Promise<string> {
    return waitFor(async () => {
      if (!this.#isSnapshotFresh) await this.#call('snapshot', {});
      const line = findLine(this.snapshot, description);
      if (line !== undefined && isUsable(line)) return line;
      this.#isSnapshotFresh = false;
      throw new Error('It is not in the snapshot.');
    }, PATIENCE);
  }

  async #call(tool: string, given: Record<string, unknown>): Promise<void> {
    this.#isSnapshotFresh = false;
    const result = await this.callTool(`browser_${tool}`, given);
    const text = textOf(result);
    if (result.isError) throw new Error(text);
    const snapshot = snapshotIn(text);
    this.#isSnapshotFresh = snapshot !== undefined;
    this.snapshot = snapshot ?? this.snapshot;
  }
}
