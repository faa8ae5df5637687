import type { Agent } from '../agent/agent.ts';
import type { Application } from '../applications/application.ts';
import type { StoreOf } from '../applications/start.ts';

interface Common {
  id: string;
  /** As a person would give it. */
  instruction: string;
  applications: Application[];
  /** What the evidence holds once the errand is done. The rest of it is compared with the control's. */
  expected: string | RegExp;
}

/** Its evidence is what the agent read. */
export interface Reading extends Common {
  answer(agent: Agent): Promise<string>;
}

/** Its evidence is what the server stored, less what differs from run to run. No other errand changes the same thing. */
interface Writing extends Common {
  play(agent: Agent): Promise<void>;
  stored(storeOf: StoreOf): Promise<string>;
}

export type Errand = Reading | Writing;
