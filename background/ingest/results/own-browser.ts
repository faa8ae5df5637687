import { hostOf } from '../../../core/hosts.ts';
import type { Cut } from '../../../core/inbound/cut.ts';
import type { Findings } from '../../../core/inbound/findings.ts';
import { withOperatorsChoice } from '../../../core/inbound/judge.ts';
import { PageTexts } from '../../../core/inbound/page-texts.ts';
import { PlaywrightSanitiser } from '../../../core/inbound/playwright-sanitiser.ts';
import { PLAYWRIGHT_WORDING, pageAddressIn, sectionsOf } from '../../../core/inbound/playwright-sections.ts';
import { Sanitiser } from '../../../core/inbound/sanitiser.ts';
import type { SanitiserOptions } from '../../../core/inbound/sanitiser-options.ts';
import { type ContentRecord, VERDICTS } from '../../../core/model/record.ts';
import type { LinkParams, LinkResult } from '../../../core/protocol/link.ts';
import { siteOfAddress } from '../../../core/sites.ts';
import { isProse } from '../../../core/text/prose.ts';
import type { StoredRun } from '../../../core/tools/run.ts';
import { isObject, type Json } from '../../../core/util/json.ts';
import { withTimeout } from '../../../core/util/timeout.ts';
import { settingsOf } from '../../storage/workspaces.ts';
import { stateOf } from '../../tasks/tasks.ts';
import { unseenOf } from '../../tasks/unseen.ts';
import { textsOfTab } from '../pages/text.ts';
import { sanitise } from './assess.ts';
import { feedPageResult, feedResult } from './feed.ts';
import { handOver } from './hand-over.ts';
import { readers } from './readers.ts';
import { PATIENCE_MS, shownPages } from './shown-pages.ts';
import { rememberCuts } from './write-back.ts';

type Params = LinkParams<'result.inspect'>;

const NO_REPORT = 'The page has not reported, so its text is unchecked.';

const rank = ({ integrityVerdict }: ContentRecord): number => VERDICTS.indexOf(integrityVerdict);
const partsOf = ({ content }: Json): unknown[] => (Array.isArray(content) ? content : []);
const textOf = (part: unknown): string | undefined =>
  isObject(part) && part.type === 'text' && typeof part.text === 'string' ? part.text : undefined;

async function cut(params: Params, tabIds: number[], findings: Findings, options: SanitiserOptions): Promise<Json> {
  const { taskId, tool, payload, arguments: args } = params;
  const parts = partsOf(payload);
  const sections = parts.map((part) => sectionsOf(textOf(part) ?? '', tool, args));
  const needsPages = sections
    .flat()
    .some(({ kind, text }) => kind !== 'shielded' && kind !== 'dialog' && isProse(text));
  const frames = needsPages ? await withTimeout(Promise.all(tabIds.map(textsOfTab)), PATIENCE_MS, []) : [];
  const harmless = [PLAYWRIGHT_WORDING, JSON.stringify(args)];
  const sanitiser = new PlaywrightSanitiser(
    findings,
    new PageTexts(frames.flat(), unseenOf(stateOf(taskId)), harmless),
    options,
  );
  const content: unknown[] = [];
  for (const [index, part] of parts.entries()) {
    let text = '';
    for (const section of sections[index] ?? []) text += await sanitiser.section(section);
    // Besides text, Playwright gives only screenshots, which show a shielded page.
    content.push(isObject(part) && text !== (textOf(part) ?? '') ? { ...part, text } : part);
  }
  const { content: _, ...others } = payload;
  const rest = await new Sanitiser(findings, options).object(others);
  return rest === others && content.every((part, index) => part === parts[index]) ? payload : { ...rest, content };
}

/** A result of the gateway's own browser stands under its page's record, unless it holds something worse. */
export async function inspectBrowserResult(params: Params, run: StoredRun): Promise<LinkResult<'result.inspect'>> {
  const { taskId, tool, payload, service } = params;
  const settings = settingsOf(run);
  const text = textOf(partsOf(payload)[0]) ?? '';
  const address = pageAddressIn(text);
  const hasDialog = text.includes('### Modal state\n');
  const pages = await shownPages(stateOf(taskId), address, !hasDialog);
  const [page] = pages.flatMap(({ record }) => record ?? []).sort((a, b) => rank(b) - rank(a));
  const sourceLocator = page?.sourceLocator ?? address ?? `mcp://${encodeURIComponent(service)}`;
  const source = { workspaceId: run.workspaceId, sourceType: 'browser', fetchMode: 'browser', sourceLocator } as const;
  const cuts: Cut[] = [];
  const sanitised = await sanitise(source, payload, (findings) => {
    if (!page && hostOf(address ?? '')) findings.gaps.add(NO_REPORT);
    return cut(
      params,
      pages.map(({ tabId }) => tabId),
      findings,
      { ...settings, readers, onCut: (each) => cuts.push(each) },
    );
  });
  if (sanitised.kept) await rememberCuts(params, sanitised.kept, cuts, false);
  const arrival = { taskId, tool, site: siteOfAddress(sourceLocator), sent: JSON.stringify(params.arguments) };
  const shown = page && withOperatorsChoice(page, settings);
  if (shown && rank(shown) >= rank(sanitised.record)) {
    await feedPageResult(shown, sanitised, arrival);
    return handOver(shown, payload, sanitised);
  }
  // As an aside it corroborates nothing. What only it holds is in doubt, and so private.
  await feedResult(sanitised, { ...arrival, role: 'aside', privacy: 'doubtful' });
  return handOver(sanitised.record, payload, sanitised);
}
