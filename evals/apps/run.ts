import { join } from 'node:path';
import { Agent } from './agent/agent.ts';
import { startApplications } from './applications/start.ts';
import type { Errand } from './errands/errand.ts';
import { SIGNING_IN } from './errands/signing-in.ts';
import { MODES, type ModeName } from './modes/index.ts';
import { controlOf, type Outcome } from './outcome.ts';
import { playErrand } from './play.ts';

/** Wide enough that Roundcube shows its three columns. */
const WINDOW_FLAG = '--window-size=1400,1000';

/** Plays the errands in one mode, on freshly seeded applications, so that every mode starts from the same bytes. */
export async function* runMode(
  name: ModeName,
  errands: Errand[],
  workFolder: string,
  earlier: Outcome[],
): AsyncGenerator<Outcome> {
  const applications = new Set(errands.flatMap((errand) => errand.applications));
  const { browserFlag, storeOf, stop } = await startApplications([...applications], workFolder);
  try {
    const mode = await MODES[name]([browserFlag, WINDOW_FLAG]);
    try {
      for (const errand of errands) {
        const control = controlOf(errand.id, earlier)?.evidence;
        const failurePath = join(workFolder, 'failures', name, errand.id);
        const played = await playErrand(errand, { mode, storeOf, control, failurePath });
        yield { errand: errand.id, mode: name, ...played };
        // Otherwise one fault in signing in would hide how all the application's other errands go.
        const signIn = played.failure && SIGNING_IN.find((each) => each === errand);
        if (signIn) await mode.byHand((callTool) => signIn.answer(new Agent(callTool)).catch(() => {}));
      }
    } finally {
      await mode.close();
    }
  } finally {
    stop();
  }
}
