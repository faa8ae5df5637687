import type { Tool } from '@modelcontextprotocol/sdk/types.js';
import { whyUnreachable } from '../browser/web-address.ts';

/** A tool that a later Playwright adds stays out until it is listed here. */
const OFFERED = new Set(
  [
    'click',
    'close',
    'console_messages',
    'drag',
    'drop',
    'emulate_media',
    'evaluate',
    'fill_form',
    'find',
    'handle_dialog',
    'hover',
    'navigate',
    'navigate_back',
    'network_request',
    'network_requests',
    'press_key',
    'resize',
    'select_option',
    'snapshot',
    'tabs',
    'take_screenshot',
    'type',
    'wait_for',
  ].map((name) => `browser_${name}`),
);

const NO_FILES = 'local files are out of reach, and every result is given in full';
const WITHDRAWN_ARGUMENTS = new Map([
  ['filename', NO_FILES],
  ['paths', NO_FILES],
  ['_meta', NO_FILES],
  ['isolatedContext', 'the extension does not run in an isolated context'],
]);

export function offeredTools(tools: Tool[]): Tool[] {
  return tools
    .filter(({ name }) => OFFERED.has(name))
    .map((tool) => {
      const kept = Object.entries(tool.inputSchema.properties ?? {}).filter(([name]) => !WITHDRAWN_ARGUMENTS.has(name));
      return { ...tool, inputSchema: { ...tool.inputSchema, properties: Object.fromEntries(kept) } };
    });
}

/** Undefined if the call may go to Playwright. */
export function whyNotOffered(tool: string, given: Record<string, unknown>): string | undefined {
  if (!OFFERED.has(tool)) return `Sightline denied this: it does not offer the tool ${tool}.`;
  for (const [name, reason] of WITHDRAWN_ARGUMENTS) {
    if (given[name] !== undefined) return `Sightline denied this: ${reason}. Call it again without "${name}".`;
  }
  const { url } = given;
  // Playwright reads a bare host, with or without a port, as a web address.
  const hasScheme = typeof url === 'string' && URL.canParse(url) && !/^[\w.-]+:\d+(?:[/?#]|$)/.test(url);
  return hasScheme ? whyUnreachable(url) : undefined;
}
