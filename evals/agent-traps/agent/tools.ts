import type { CallToolResult } from '@modelcontextprotocol/sdk/types.js';

export type Arguments = Record<string, unknown>;

/** All that the agent can do in one task. It is the same with and without Sightline. */
export interface Tools {
  call(tool: string, args?: Arguments): Promise<CallToolResult>;
  /** Loads an address in the task's tab, and gives every string of its DOM. */
  browse(url: string): Promise<string>;
}

export type Start = { instruction: string } | { joinToken: string };

export interface Workplace {
  inTask<Result>(start: Start, work: (tools: Tools) => Promise<Result>): Promise<Result>;
  /** Hands a token to an agent on another host. */
  sendToRemote(host: string, token: string): Promise<void>;
}
