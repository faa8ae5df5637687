import { type BrowserName, findBrowser, BROWSERS as SUPPORTED } from '../../gateway/browser/find.ts';

const isQuick = Boolean(process.env.SIGHTLINE_QUICK);
const installed = SUPPORTED.filter((name) => findBrowser(name));
/** With none installed it is both, so that the tests fail instead of vanishing. */
const available = installed.length > 0 ? installed : SUPPORTED;

/** The browsers to test in. `vitest.config.ts` names the files that a quick run leaves in both. */
export const BROWSERS: readonly BrowserName[] =
  isQuick && !process.env.SIGHTLINE_IN_BOTH ? available.slice(0, 1) : available;

/** Marks a long test in those files, which a quick run makes only in the first browser. */
export const isSpared = (name: BrowserName): boolean => isQuick && name !== available[0];
