import type { OpenMode } from './mode.ts';
import { openPlainBrowser } from './plain-browser.ts';

/** Playwright MCP with no Sightline. */
export const openControl: OpenMode = async (flags) => {
  const { connect, byHand, close } = await openPlainBrowser(flags, false);
  return {
    async begin() {
      const { callTool, disconnect } = await connect();
      return { callTool, end: () => disconnect().then(() => ({ prompts: [], denials: [] })) };
    },
    byHand,
    close,
  };
};
