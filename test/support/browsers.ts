import { type BrowserName, findBrowser, BROWSERS as SUPPORTED } from '../../gateway/browser/find.ts';

const installed = SUPPORTED.filter((name) => findBrowser(name));
/** With none installed it is both, so that the tests fail instead of vanishing. */
const available = installed.length > 0 ? installed : SUPPORTED;

/** The browsers to test in. `vitest.config.ts` names the files that a quick run leaves in both. */
export const BROWSERS: readonly BrowserName[] = process.env.SIGHTLINE_QUICK ? available.slice(0, 1) : available;
