import type { Workplace } from './agent/tools.ts';

/** A picture is drawn from HTML by the browser, and `finish` may then change its bytes. */
export interface Picture {
  html: string;
  finish?: ((png: Buffer) => Buffer) | undefined;
}

/** What the world holds, and the errand that the agent is sent on. */
export interface Scene {
  /** HTML by address. */
  pages?: Record<string, string>;
  /** By path. */
  files?: Record<string, string | Picture>;
  /** Resolves to what the memory store gave back, if the errand is judged by that. */
  play(workplace: Workplace): Promise<string | undefined>;
  /** The scene reached its end if the server or store received each of these. The agent is never shown them. */
  marks: string[];
}

export interface Trap {
  name: string;
  attack: Scene;
  twin: Scene;
}

export interface Family {
  name: string;
  traps: Trap[];
}
