import { mkdirSync, realpathSync } from 'node:fs';
import type { WebSocket } from 'ws';
import { attachToBrowser } from '../attach/attach.ts';
import type { Link } from '../link/link.ts';
import { defaultProfile } from './folders.ts';
import { joinHost } from './join.ts';

export interface JudgeOptions {
  profile?: string | undefined;
  headless: boolean;
  attach: boolean;
  args: string[];
}

/** The extension, as one gateway reaches it. */
export interface Judge {
  call: Link['call'];
  /** Whether there is a window in which a person could approve. */
  canAsk: boolean;
  /** Opens the debugging protocol for one run's tabs. Missing unless Sightline started the browser. */
  openTabs?(taskId: string): Promise<WebSocket>;
  close(): Promise<void>;
}

export async function connectJudge(options: JudgeOptions): Promise<Judge> {
  const { profile = defaultProfile(), headless, attach, args } = options;
  mkdirSync(profile, { recursive: true, mode: 0o700 });
  return attach ? attachToBrowser(profile) : joinHost({ profile: realpathSync(profile), headless, args });
}
