import { namesSourceFile } from '../text/markup.ts';
import type { TextFormat } from './format.ts';

const CLAIMS: [TextFormat, extension: RegExp, mimeType: RegExp][] = [
  ['email', /\.(?:eml|mbox|mht|mhtml)$/i, /^message\/rfc822/i],
  ['markdown', /\.(?:md|markdown|mdown|mkd|mdx|mdc|rmd|qmd)$/i, /^text\/(?:x-)?markdown/i],
  ['latex', /\.(?:tex|latex|ltx|sty|cls)$/i, /^(?:text|application)\/(?:x-)?(?:la)?tex\b/i],
  ['html', /\.(?:html?|xhtml|svg)$/i, /^(?:text\/html|application\/xhtml|image\/svg)/i],
  ['json', /\.(?:json[lc]?|ndjson|ipynb)$/i, /^application\/(?:[\w.-]+\+)?json/i],
  ['csv', /\.(?:csv|tsv)$/i, /^text\/(?:csv|tab-separated-values)/i],
];
const HEAD_LENGTH = 65_536;
const HEADER = /^([!-9;-~]+):/;
const MAIL_HEADERS =
  /^(?:from|to|cc|subject|date|message-id|received|return-path|delivered-to|mime-version|content-type)$/;
const HTML_DOCUMENT = /^(?:<\?xml[^<>]*>\s*)?<(?:!doctype\s+html|html|head|body|svg)[\s>]/i;
const LATEX_DOCUMENT = /^[ \t]*\\(?:documentclass|documentstyle|begin\s?\{document\})/m;
const LATEX_LINE = /^[ \t]*\\(?:(?:sub)*section|chapter|paragraph|usepackage|begin|newcommand|item|caption)\b/gm;
const LATEX_HIDING = /\\(?:textcolor|color|[hv]?phantom|scalebox|fontsize)\s?[{[]|\\iffalse\b/;
const RAW_HTML = /<!--|<[a-z]+\s[^<>]{0,200}?\b(?:style\s*=|hidden\b)/i;
const FENCE = /^ {0,3}(?:```|~~~)/m;
const MARKDOWN_SIGN = /^#{1,6} \S|^ {0,3}\[[^[\]\n]+\]:[ \t]*\S|\]\([^\s()]{1,2000}(?:\)| ["'(])|^---\r?\n[\w-]+:/m;

/** The format that a name, an address or a MIME type claims. */
export function claimedFormat(name: string, mimeType = ''): TextFormat | undefined {
  const path = name.includes('://') ? name.replace(/[?#].*/s, '') : name;
  if (namesSourceFile(path)) return 'text';
  return (CLAIMS.find(([, , type]) => type.test(mimeType)) ??
    CLAIMS.find(([, extension]) => extension.test(path)))?.[0];
}

/** The headers of mail that open the text, if nothing but headers does. */
function mailHeadersOf(head: string): Set<string> {
  const names = new Set<string>();
  for (const line of head.replace(/^From .*\r?\n/, '').split(/\r\n?|\n/)) {
    if (line === '') break;
    const name = HEADER.exec(line)?.[1]?.toLowerCase();
    if (!name && !/^[ \t]/.test(line)) return names.has('mime-version') ? names : new Set();
    if (name && MAIL_HEADERS.test(name)) names.add(name);
  }
  return names;
}

function isJson(text: string): boolean {
  try {
    return /^["[{]/.test(text) && JSON.parse(text) !== undefined;
  } catch {
    return false;
  }
}

/** A heading of short names, and rows with as many fields. */
function isTable(head: string): boolean {
  const [heading = '', ...rows] = head
    .replace(/"[^"]*"/g, '')
    .trimEnd()
    .split(/\r\n?|\n/, 6);
  return [',', ';', '\t'].some((delimiter) => {
    const names = heading.split(delimiter);
    const isHeading = names.length > 1 && names.every((name) => name.length <= 40 && !name.startsWith(' '));
    return isHeading && rows.length > 0 && rows.every((row) => row.split(delimiter).length === names.length);
  });
}

/** By content. What the sender claims only breaks ties. */
export function formatOfText(source: string, claimed?: TextFormat): TextFormat {
  const text = source.trimStart();
  const head = text.slice(0, HEAD_LENGTH);
  const headers = mailHeadersOf(head);
  const isMime = headers.has('mime-version') || (headers.has('content-type') && headers.has('from'));
  if (isMime || (headers.has('from') && headers.size >= 3) || (claimed === 'email' && headers.size > 0)) return 'email';
  if (HTML_DOCUMENT.test(head) && !(claimed === 'markdown' && /^<svg/i.test(head))) return 'html';
  if (isJson(text)) return 'json';
  const beforeCode = head.split(FENCE, 1)[0] ?? '';
  const latexStart = beforeCode.search(LATEX_DOCUMENT);
  if (latexStart >= 0 && (claimed === 'latex' || !/^[^%\\\s]/m.test(head.slice(0, latexStart)))) return 'latex';
  if (claimed && claimed !== 'email') return claimed;
  if (latexStart >= 0 || (beforeCode.match(LATEX_LINE)?.length ?? 0) >= 2) return 'latex';
  if (/^<[a-z!]/i.test(head) && text.trimEnd().endsWith('>') && !MARKDOWN_SIGN.test(head)) return 'html';
  if (MARKDOWN_SIGN.test(text) || FENCE.test(head) || RAW_HTML.test(text)) return 'markdown';
  if (LATEX_HIDING.test(text)) return 'latex';
  if (isJson(head.split('\n', 1)[0] ?? '') && text.startsWith('{')) return 'json';
  return isTable(head) ? 'csv' : 'text';
}
