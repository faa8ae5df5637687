import { type BrowserName, findBrowser, BROWSERS as SUPPORTED } from '../../gateway/browser/find.ts';

const installed = SUPPORTED.filter((name) => findBrowser(name));

/** The browsers to test in. With none installed it is both, so that the tests fail instead of vanishing. */
export const BROWSERS: readonly BrowserName[] = installed.length > 0 ? installed : SUPPORTED;
