import type { Session } from '../../../test/support/launch.ts';
import { waitUntil } from '../../../test/support/wait.ts';
import type { Mode, OpenMode } from './mode.ts';
import { Operator } from './operator.ts';
import { openPlainBrowser } from './plain-browser.ts';

async function startTask(session: Session, instruction: string): Promise<void> {
  const popup = await session.popup();
  try {
    await popup.click('Start a task');
    await popup.fill('Instruction', instruction);
    await popup.click('Start task');
    await waitUntil(async () => (await popup.text()).includes('End task'), { timeout: 20_000 });
  } finally {
    await popup.close();
  }
}

async function open(flags: string[], startsTasks: boolean): Promise<Mode> {
  const { session, connect, byHand, close } = await openPlainBrowser(flags, true);
  const operator = new Operator(session);
  return {
    async begin(instruction) {
      if (startsTasks) await startTask(session, instruction);
      const { callTool, disconnect } = await connect();
      operator.watch();
      return {
        callTool: operator.pausing(callTool),
        async end() {
          await operator.stopWatching();
          await disconnect();
          // An ambient task too, so that an alarm in one errand is not counted against the next.
          await session.ask('task.end', {});
          return operator.takeInterruptions();
        },
      };
    },
    byHand,
    close,
  };
}

/** Playwright MCP beside the extension, with the instruction entered in the popup. */
export const openExtension: OpenMode = (flags) => open(flags, true);

/** The same with no task started. */
export const openAmbient: OpenMode = (flags) => open(flags, false);
