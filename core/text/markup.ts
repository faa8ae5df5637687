import { applyEdits, type Edit } from './edits.ts';

/** Stands, while a text is rendered, for a `<` that a person would see as such. */
export const LITERAL_BRACKET = '\ue000';

export interface Markup {
  /** As long as the text, so that positions in one hold in the other. */
  masked: string;
  /** `quoted` is source code or prose that speaks of tags. A person reads those as they stand. */
  kind: 'document' | 'fragment' | 'quoted';
}

const names = (list: string): Set<string> => new Set(list.split(' '));
const VOID = names('area base br col embed hr img input link meta source track wbr');
const PAIRED = names(
  'a abbr address article aside audio b bdi bdo big blockquote body button canvas caption center cite code data datalist dd del desc details dfn dialog div dl dt em fieldset figcaption figure font footer form h1 h2 h3 h4 h5 h6 head header html i iframe ins kbd label legend li main mark marquee math menu meter nav noembed noframes noscript object ol option output p picture pre progress q rp rt ruby s samp script section select slot small span strike strong style sub summary sup svg table tbody td template text textarea tfoot th thead time title tr tt u ul var video',
);
const DOCUMENT = /^\s*(?:<\?xml[^<>]*>\s*)?<(?:!doctype\s+html|html|head|body)[\s>]/i;
const TOKEN = /<!--|<(\/?)([a-z][^\s/<>]*)|`+|^~~~+/gim;
/** A value that is still open may have any attribute after it. */
const PRESENTATION = /\b(?:style|class|id)\s*=|\b(?:hidden|popover)\b|=\s*(?:"[^"]*|'[^']*)$/i;
const ATTRIBUTES = /[^<>]*/y;
const FORMATTING = /<\/?(?:b|i|u|em|strong|mark|code|(p|br|h[1-6]))\s?\/?>/gi;
const EMBEDDED_CODE = /<(script|style)\b.*?(?:<\/\1|$)/gis;
const CODE_LINE =
  /^(?:(?:import|export|const|let|var|def|func|fn|package|return|function|class)\b.*[=({;:'"]|from \S+ import |#include|#!\/|<\?(?:php|xml)|[\w.$]+ ?(?:\+?= ?['"`(]|\(['"`]))|^[)}\]]+[;,]?$/;
const SOURCE_FILE = /\.(?:[cm]?[jt]sx?|py|rb|go|rs|java|kt|swift|c|cc|cpp|h|cs|php|sh|vue|svelte|diff|patch)$/i;

export const namesSourceFile = (locator: string): boolean => SOURCE_FILE.test(locator);

interface Tag {
  start: number;
  name: string;
  attributes: string;
}

/** The tags of a text, and the stretches that Markdown shows as code. */
function scan(text: string, mayBeMarkdown: boolean) {
  const opened: Tag[] = [];
  const lastClosed = new Map<string, number>();
  const code: Edit[] = [];
  const unmatched = new Set<string>();
  const lastCommentEnd = text.lastIndexOf('-->');
  let hasComment = false;
  let position = 0;
  let tagEnd = 0;
  for (const { 0: token, 1: slash, 2: name, index: start } of text.matchAll(TOKEN)) {
    if (start < position) continue;
    if (token === '<!--') hasComment ||= start < lastCommentEnd;
    else if (name && slash) lastClosed.set(name.toLowerCase(), start);
    else if (name) {
      if (tagEnd >= 0 && tagEnd < start) tagEnd = text.indexOf('>', start);
      if (tagEnd < 0) continue;
      ATTRIBUTES.lastIndex = start + token.length;
      const attributes = ATTRIBUTES.exec(text)?.[0] ?? '';
      opened.push({ start, name: name.toLowerCase(), attributes });
    } else if (mayBeMarkdown && start >= tagEnd && token.length <= 8 && !unmatched.has(token)) {
      const close = text.indexOf(token, start + token.length);
      if (close < 0) unmatched.add(token);
      const inner = close < 0 ? '' : text.slice(start, close);
      if (!inner || (token.length < 3 && inner.includes('\n\n'))) continue;
      position = close + token.length;
      code.push({ start, end: close, text: inner.replaceAll('<', LITERAL_BRACKET) });
    }
  }
  return { opened, lastClosed, code, hasComment };
}

function looksLikeCode(text: string): boolean {
  const lines = text
    .replace(EMBEDDED_CODE, '')
    .split('\n', 400)
    .map((line) => line.trim().slice(0, 200));
  const outsideTags = lines.filter((line) => line !== '' && !/^<(?!\?)/.test(line));
  const codeLines = outsideTags.filter((line) => CODE_LINE.test(line));
  return codeLines.length > 0 && codeLines.length * 5 >= outsideTags.length;
}

/** HTML in JSON that was cut short still has its quotes escaped. */
const unescaped = (text: string): string => (text.includes('=\\"') ? text.replaceAll('\\"', ' "') : text);

/** The words of a text whose only tags cannot hide anything, such as a search result's `<b>`. It needs no rendering. */
export function withoutFormatting(text: string): string | undefined {
  const words = text.replace(FORMATTING, (_, block?: string) => (block ? ' ' : ''));
  return /<|&#/.test(words) ? undefined : words;
}

/** What to render of a text, or nothing if it holds no HTML. */
export function findMarkup(text: string, isDeclaredHtml = false): Markup | undefined {
  if (!text.includes('<')) return undefined;
  if (isDeclaredHtml || DOCUMENT.test(text)) return { masked: text, kind: 'document' };
  const startsWithTag = /^\s*<[a-z!]/i.test(text);
  const { opened, lastClosed, code, hasComment } = scan(text, !(startsWithTag && text.trimEnd().endsWith('>')));
  const isClosed = ({ name, start }: Tag): boolean => (lastClosed.get(name) ?? -1) > start;
  const isHtml = ({ name, attributes }: Tag): boolean =>
    PAIRED.has(name) || VOID.has(name) || PRESENTATION.test(attributes) || (name.includes('-') && attributes !== '');
  const isBare = ({ attributes }: Tag): boolean => /^[\s/]*$/.test(attributes);
  const tags = opened.filter((tag) => isHtml(tag) && (isClosed(tag) || !isBare(tag)));
  if (tags.length === 0 && !hasComment) return undefined;

  const mentions = opened.filter((tag) => !isClosed(tag) && (isHtml(tag) ? isBare(tag) && !startsWithTag : true));
  const literal = mentions.map(({ start }) => ({ start, end: start + 1, text: LITERAL_BRACKET }));
  const isUsed = (tag: Tag): boolean => isClosed(tag) || tag.attributes.includes('=');
  const isMarkup = startsWithTag || ((hasComment || tags.some(isUsed)) && !looksLikeCode(text));
  return { masked: unescaped(applyEdits(text, [...code, ...literal])), kind: isMarkup ? 'fragment' : 'quoted' };
}
