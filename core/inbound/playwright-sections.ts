import type { Json } from '../util/json.ts';

/**
 * `shielded` is read from a page that has been checked already. A `value` was evaluated or sent over the network. A
 * `report` is Playwright's own, and may quote the page. A `dialog` is on show, but no part of the page.
 */
export type SectionKind = 'shielded' | 'value' | 'console' | 'report' | 'dialog';

export interface Section {
  kind: SectionKind;
  text: string;
}

const CODE = '\n### Ran Playwright code\n';
const PAGE_TOOLS = '- webmcp tools (page-provided';
const SHIELDED_TITLES = new Set(['Ran Playwright code', 'Open tabs', 'Page', 'Snapshot']);
const SHIELDED_RESULTS = /^browser_(?:find|tabs|snapshot|take_screenshot|wait_for|close)$/;

/** What Playwright itself may write after a value. */
export const PLAYWRIGHT_WORDING =
  'Open tabs current Page Page URL Page Title HTTP status Console errors warnings Modal state dialog with message can be handled by browser_handle_dialog Events New console entries see browser_console_messages';

function kindOf(title: string, tool: string, { part }: Json): SectionKind {
  if (SHIELDED_TITLES.has(title)) return 'shielded';
  if (title === 'Modal state') return 'dialog';
  if (title !== 'Result') return 'report';
  if (tool === 'browser_console_messages') return 'console';
  if (tool === 'browser_evaluate' || (tool === 'browser_network_request' && String(part).endsWith('-body')))
    return 'value';
  return SHIELDED_RESULTS.test(tool) ? 'shielded' : 'report';
}

/** A page can describe tools of its own, which Playwright lists above the snapshot. */
function withPageTools(text: string): Section[] | undefined {
  const start = text.indexOf(`\n${PAGE_TOOLS}`);
  if (start < 0) return undefined;
  const end = Math.max(text.lastIndexOf('\n\n'), start);
  return [
    { kind: 'shielded', text: text.slice(0, start) },
    { kind: 'value', text: text.slice(start, end) },
    { kind: end > start ? 'shielded' : 'value', text: text.slice(end) },
  ];
}

/**
 * Splits a result into parts that join to the whole again. Where a page can write lines of its own it can forge a
 * heading, so such a section runs to the end.
 */
export function sectionsOf(text: string, tool: string, args: Json): Section[] {
  const heading = /^### (.+)\n/.exec(text);
  if (!heading) return [{ kind: 'report', text }];
  const kind = kindOf(heading[1] ?? '', tool, args);
  const body = text.slice(heading[0].length);
  const head: Section = { kind: 'shielded', text: heading[0] };
  const listed = heading[1] === 'Snapshot' && withPageTools(text);
  if (listed) return listed;
  // An evaluated value is followed by the code, so the last such heading is the true one.
  const isEvaluated = kind === 'value' && tool === 'browser_evaluate';
  const next = kind === 'shielded' ? body.indexOf('\n### ') : isEvaluated ? body.lastIndexOf(CODE) : -1;
  if (next < 0) return [head, { kind, text: body }];
  const rest = sectionsOf(body.slice(next + 1), tool, args);
  return [head, { kind, text: body.slice(0, next) }, { kind: 'shielded', text: '\n' }, ...rest];
}

/** The address of the page that a result shows, if it says. */
export const pageAddressIn = (text: string): string | undefined => /^### Page\n- Page URL: (\S+)/m.exec(text)?.[1];
