import type { Service } from '../model/service.ts';
import type { Stretch } from '../text/edits.ts';
import { wordsOf } from '../text/words.ts';
import type { ToolCall } from '../tools/effect.ts';
import { profileOf, propertiesOf } from '../tools/profiles.ts';

const PATH_KEY = / (?:(?:file)?paths?|(?:file|file ?name)s?|uris?) $/;
/** An address, or a command that fetches. */
const WEB = /\bhttps?:\/\/|(?:^|[\s;|&(])(?:curl|wget|http|lynx|w3m|gh|glab|mail|mutt) /i;
const WEB_KEY = / (?:urls?|uris?|href|link|address|endpoint|paths?|command|cmd|args|script) $/;
const ABOUT_FILES = / (?:files?|code|source|blob|diffs?|patch|commits?|grep|gists?|snippets?|readme) /;
const ABOUT_MESSAGES =
  / (?:e?mails?|gmail|imap|inbox|mailbox|messages?|threads?|chats?|attachments?|issues?|tickets?|comments?|reviews?|discussions?|http|web|browser|scrape|crawl) /;
const EXTENSION = /\.\w{1,12}$/;
const HUNK = /^@@ -\d+(?:,\d+)? \+\d+(?:,\d+)? @@/m;
const DIFF_SIGNS = /^(?:`{3,}(?:diff)?(?=\r?$)|[+-])/gm;
const LONGEST_HEADING_DECORATION = 24;

export const isPathKey = (key: string): boolean => PATH_KEY.test(wordsOf(key));

function stringsUnder(args: ToolCall['arguments'], isWanted: (key: string) => boolean): string[] {
  const values = Object.entries(args).flatMap(([key, value]) => (isWanted(key) ? value : []));
  return values.filter((value) => typeof value === 'string' && value !== '') as string[];
}

/** The files that a call names. */
export const pathsIn = (args: ToolCall['arguments']): string[] => stringsUnder(args, isPathKey);

/** Whether a call returns files or code, which a person reads as source. Mail, pages and posts are read as rendered. */
export function returnsSource(service: Service, { tool, arguments: args }: ToolCall): boolean {
  const profile = profileOf(service)?.name ?? '';
  if (/^(?:mail|fetch|playwright|memory)$/.test(profile)) return false;
  if (stringsUnder(args, (key) => WEB_KEY.test(wordsOf(key))).some((value) => WEB.test(value))) return false;
  const { fetchMode, secretData } = propertiesOf(service);
  // Such as a shared inbox, whose files are not the person's own.
  if (service.declared.publicSource && !secretData) return false;
  if (fetchMode === 'file') return true;
  const deed = wordsOf(`${tool} ${typeof args.method === 'string' ? args.method : ''}`);
  if (ABOUT_MESSAGES.test(deed)) return false;
  const isFile = (path: string): boolean =>
    /^file:/i.test(path) || EXTENSION.test(path) || !ABOUT_MESSAGES.test(wordsOf(path));
  return ABOUT_FILES.test(deed) || pathsIn(args).some(isFile);
}

/** The files of a text that gives several, each under a line with its path. None, if that is in doubt. */
export function filesIn(text: string, paths: readonly string[]): (Stretch & { path: string })[] {
  if (paths.length === 0) return [];
  const wanted = new Set(paths);
  const longest = paths.reduce((most, { length }) => Math.max(most, length), 0) + LONGEST_HEADING_DECORATION;
  const headings: (Stretch & { path: string })[] = [];
  for (const { 0: line, index: start } of text.matchAll(/^.+\n/gm)) {
    if (line.length > longest) continue;
    const path = /^(?:[#=>*-]+ )?(?:File: )?(.+?)(?::| [#=<*-]+)?\n$/.exec(line)?.[1] ?? '';
    if (wanted.has(path) && line !== `${path}\n`) headings.push({ path, start, end: start + line.length });
  }
  const isEachOnce = new Set(headings.map(({ path }) => path)).size === headings.length;
  if (!isEachOnce || (paths.length === 1 && headings[0]?.start !== 0)) return [];
  return headings.map(({ path, end: start }, index) => {
    const end = headings[index + 1]?.start ?? text.length;
    const separator = /\n(?:\n-{3,9}\n)?$/.exec(text.slice(Math.max(start, end - 12), end))?.[0] ?? '';
    return { path, start, end: end - separator.length };
  });
}

export const isDiff = (text: string): boolean => HUNK.test(text);

/** As long as the diff. Its fence and its signs would make the lines read as code, in which nothing is hidden. */
export const withoutDiffSigns = (diff: string): string => diff.replace(DIFF_SIGNS, (sign) => ' '.repeat(sign.length));
