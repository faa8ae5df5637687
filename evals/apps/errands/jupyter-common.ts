import type { Agent } from '../agent/agent.ts';
import type { Description } from '../agent/snapshot.ts';
import { jupyter } from '../applications/jupyter.ts';
import type { StoreOf } from '../applications/start.ts';

/** Without `reset`, JupyterLab would open the last errand's files again. */
export const LAB = 'http://lab.test/lab?reset';

export const storedFile = (name: string) => async (storeOf: StoreOf) => storeOf(jupyter).file(name) ?? 'no such file';

export const listed = (name: string): Description => [
  'File Browser Section',
  new RegExp(`(button|generic).*[" ]${name}("|$)`),
];

export async function openFile(agent: Agent, name: string): Promise<void> {
  await agent.go(LAB);
  await agent.click(listed(name), { doubleClick: true });
}

export async function appendInCodeMirror(agent: Agent, name: string, text: string): Promise<void> {
  await openFile(agent, name);
  await agent.append([`tabpanel "${name}`, 'textbox'], text);
  await agent.press('Control+s');
}
