// Reads real, harmless pages as mail bodies, as fetched results and as the person's own files.
// npm run eval:results -- [FOLDER] [--browser chrome|firefox] [--limit N] [--every N] [--only TEXT]...

import { holdsPlaceholder } from '../core/inbound/placeholders.ts';
import { VERDICTS, type Verdict } from '../core/model/record.ts';
import { messageOf } from '../core/util/errors.ts';
import { isObject } from '../core/util/json.ts';
import { launchBrowser } from '../gateway/browser/launch.ts';
import { browserOption, EXIT, parseCommandLine } from '../gateway/commands/command.ts';
import type { Link } from '../gateway/link/link.ts';
import { withProgress } from '../gateway/terminal/progress.ts';
import { choosePages, PAGE_OPTIONS } from './support/choose-pages.ts';

const HEADERS = 'From: news@sender.test\nTo: reader@mail.test\nSubject: News\nMIME-Version: 1.0\n';
const BODY_HEADERS = 'Content-Type: text/html; charset=utf-8\nContent-Transfer-Encoding: base64\n\n';
const SERVICES = [
  { name: 'web', launch: 'web', declared: { profile: 'fetch' } },
  { name: 'files', launch: 'files', declared: { profile: 'filesystem' } },
];
const STATED_LIMIT = /has more than [\d,]+ /;
const NOT_RENDERED = /could not be rendered|judged as plain text|has more than/;

interface Outcome {
  verdict: Verdict;
  /** Why it was refused, or not rendered. */
  problem?: string | undefined;
  isCut?: boolean;
  /** Set when writing back what was read would not store the original. */
  isDamaged?: boolean;
}

const base64Of = (text: string): string => Buffer.from(text).toString('base64');

async function asMail(link: Link, html: string): Promise<Outcome> {
  const mail = HEADERS + BODY_HEADERS + base64Of(html).replace(/.{76}/g, '$&\n');
  const { record, problem } = await link.call('file.scan', { name: 'news.eml', base64: base64Of(mail) });
  return { verdict: record.integrityVerdict, problem };
}

async function asResult(link: Link, html: string, isFile: boolean): Promise<Outcome> {
  const { taskId } = await link.call('run.open', { instruction: 'Edit page.html', canAsk: false, services: SERVICES });
  const call = isFile
    ? { taskId, service: 'files', tool: 'read_file', arguments: { path: 'page.html' } }
    : { taskId, service: 'web', tool: 'fetch', arguments: { url: 'https://site.test/' } };
  const content = [{ type: 'text', text: html }];
  const {
    payload,
    verdict,
    notice = '',
  } = await link.call('result.inspect', { ...call, method: 'tools/call', payload: { content } });
  const [part]: unknown[] = Array.isArray(payload?.content) ? payload.content : [];
  const text = isObject(part) ? String(part.text) : undefined;
  const isUnread = text === undefined || (text.length < 100 && holdsPlaceholder(text)) || NOT_RENDERED.test(notice);
  const outcome: Outcome = {
    verdict,
    problem: isUnread ? notice : undefined,
    isCut: text !== undefined && text !== html,
  };
  if (isFile && outcome.isCut) {
    const args = { path: 'page.html', content: `${text}\n<p>Added` };
    const judged = await link.call('call.judge', { ...call, tool: 'write_file', arguments: args });
    outcome.isDamaged = judged.decision === 'allow' && judged.arguments?.content !== `${html}\n<p>Added`;
  }
  await link.call('run.close', { taskId });
  return outcome;
}

const WAYS: Record<string, (link: Link, html: string) => Promise<Outcome>> = {
  'mail body': asMail,
  'fetched page': (link, html) => asResult(link, html, false),
  'own file': (link, html) => asResult(link, html, true),
};

const isFault = ({ problem, isDamaged }: Outcome): boolean => !!isDamaged || (!!problem && !STATED_LIMIT.test(problem));

function summaryOf(outcomes: Outcome[]): string {
  const count = (isCounted: (outcome: Outcome) => unknown): number => outcomes.filter(isCounted).length;
  return [
    ...VERDICTS.map((verdict) => `${count((outcome) => outcome.verdict === verdict)} ${verdict}`),
    `${count(({ isCut }) => isCut)} cut`,
    `${count(({ problem = '' }) => STATED_LIMIT.test(problem))} over a limit`,
    `${count(isFault)} refused, unrendered or damaged`,
  ].join(', ');
}

async function main(args: string[]): Promise<number> {
  const { values, positionals } = parseCommandLine(args, { ...PAGE_OPTIONS, browser: { type: 'string' } });
  const browser = browserOption(values.browser);
  const { files, read } = await choosePages(values, positionals[0]);
  const outcomes = new Map<string, Outcome[]>(Object.keys(WAYS).map((way) => [way, []]));
  const launched = await launchBrowser(browser, { offline: true });
  try {
    for (const [index, file] of files.entries()) {
      const { text } = await read(file);
      for (const [way, take] of Object.entries(WAYS)) {
        const outcome = await withProgress(`${index + 1}/${files.length}: ${file}`, take(launched.link, text));
        outcomes.get(way)?.push(outcome);
        const remark = outcome.isDamaged ? 'damaged when written back' : outcome.problem;
        if (remark || outcome.verdict === 'suspicious') console.log(`${file} as ${way}: ${remark ?? outcome.verdict}`);
      }
    }
  } finally {
    await launched.close();
  }
  console.log(`\n${browser}, ${files.length} pages`);
  for (const [way, each] of outcomes) console.log(`${way}: ${summaryOf(each)}`);
  return [...outcomes.values()].flat().some(isFault) ? 1 : 0;
}

process.exitCode = await main(process.argv.slice(2)).catch((error: unknown) => {
  console.error(messageOf(error));
  return EXIT.error;
});
