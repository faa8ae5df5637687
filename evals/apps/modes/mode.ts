import type { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { CallToolResultSchema } from '@modelcontextprotocol/sdk/types.js';
import type { CallTool } from '../agent/agent.ts';

/** What Sightline put in the way of one errand, each in its own words. */
export interface Interruptions {
  prompts: string[];
  denials: string[];
}

/** An agent's tools for one errand, on a blank tab. */
export interface Task {
  callTool: CallTool;
  end(): Promise<Interruptions>;
}

/** One browser, which keeps its sign-ins from task to task. */
export interface Mode {
  begin(instruction: string): Promise<Task>;
  /** Does something outside any task, as the person would by hand. It is not counted. */
  byHand(work: (callTool: CallTool) => Promise<unknown>): Promise<void>;
  close(): Promise<void>;
}

export type OpenMode = (browserFlags: string[]) => Promise<Mode>;

const CALL_TIMEOUT_MS = 90_000;

export const toolsOf =
  (client: Client): CallTool =>
  async (name, given) =>
    CallToolResultSchema.parse(
      await client.callTool({ name, arguments: given }, undefined, { timeout: CALL_TIMEOUT_MS }),
    );
