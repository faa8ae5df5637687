import type { Standpoint } from '../../core/inbound/findings.ts';
import type { Stretch } from '../../core/text/edits.ts';
import { unseenInLatex } from '../latex/walk.ts';
import { aside, type Unseen, unseenAt } from '../text/unseen.ts';

export interface Marks {
  unseen: Unseen[];
  /** Where a `<` opens no tag. */
  literal: Stretch[];
}

const SIGN = /\\[\s\S]|`+|<!--|<\/?[a-z][\w-]*(?=[\s/>])|\{\/\*|%%|\$\$?|!?\[|\]/gi;
const IN_HTML = /<!--|\$\$/g;
/** Wider than CommonMark, since some renderers take a framework's names, such as `@click`. */
const TAG_REST = /(?:\s+[\p{L}\d_:.@#*$()[\]-]+(?:\s*=\s*(?:"[^"]*"|'[^']*'|[^\s"'=<>`]+))?){0,300}\s*\/?>/uy;
const TARGET = /\(\s*(?:<([^<>\n]*)>|(?:[^\s()]|\([^\s()]*\)){0,2000})(?:\s+(["'(])|\s*\))/dy;
const COMMENTS: Record<string, string> = { '<!--': '-->', '{/*': '*/}', '%%': '%%' };
const FORMULAS: Record<string, string> = { $: '$', $$: '$$', '\\(': '\\)', '\\[': '\\]' };
export const COMMENT = aside('comment', 'in a comment');
export const TITLE = aside('title', 'in the title of a link');

/** Finds the next closer. Each search resumes where the last of its kind ended, which keeps a flood linear. */
function closerFinder(text: string): (closer: string, from: number) => number {
  const next = new Map<string, number>();
  const isCloser = (closer: string, at: number): boolean =>
    closer.startsWith('`')
      ? text[at - 1] !== '`' && text[at + closer.length] !== '`'
      : closer.length > 1 || text[at - 1] !== '\\';
  return (closer, from) => {
    let at = next.get(closer);
    if (at === undefined || (at >= 0 && at < from)) {
      at = text.indexOf(closer, from);
      while (at >= 0 && !isCloser(closer, at)) at = text.indexOf(closer, at + closer.length);
      next.set(closer, at);
    }
    return at;
  };
}

/** Marks what one block holds. markdown-it gives no positions within a block. */
export function markInline(source: string, block: Stretch, isHtml: boolean, { unseen, literal }: Marks): void {
  const text = source.slice(block.start, block.end);
  const find = closerFinder(text);
  const hide = (start: number, end: number, standpoint: Standpoint): void =>
    void unseen.push(unseenAt(source, block.start + start, block.start + end, standpoint));
  const keep = (start: number, end: number): void =>
    void literal.push({ start: block.start + start, end: block.start + end });
  const brackets: { start: number; isPicture: boolean }[] = [];
  let formulaEnd = 0;
  let targetEnd = 0;

  function closeBracket(at: number): number {
    const opener = brackets.pop();
    if (!opener || at < targetEnd) return at + 1;
    TARGET.lastIndex = at + 1;
    const target = TARGET.exec(text);
    if (opener.isPicture && (target || text[at + 1] === '[')) {
      hide(opener.start, at, aside('alt', 'in the description of a picture'));
      for (const outer of brackets.slice(-8)) outer.isPicture = false;
      brackets.splice(0, Math.max(0, brackets.length - 8));
    }
    if (!target) return at + 1;
    const [address, quote, after] = [target.indices?.[1], target[2], TARGET.lastIndex];
    if (address && /\s/.test(target[1] ?? '')) hide(...address, aside('attribute', 'in the address of a link'));
    targetEnd = after;
    const end = quote ? find(quote === '(' ? ')' : quote, after) : -1;
    if (end < 0 || !/^\s*\)/.test(text.slice(end + 1, end + 40))) return after;
    hide(after, end, TITLE);
    keep(after, end);
    return end + 1;
  }

  /** Returns where to go on. */
  function follow(sign: string, start: number): number {
    const after = start + sign.length;
    if (sign === ']') return closeBracket(start);
    if (sign === '[' || sign === '![') brackets.push({ start: after, isPicture: sign === '![' });
    else if (sign === '\\<') keep(start, after);
    else if (sign.startsWith('`')) {
      const end = find(sign, after);
      if (end >= 0) keep(start, end);
      if (end >= 0) return end + sign.length;
    } else if (sign in COMMENTS) {
      const closer = COMMENTS[sign] ?? '';
      const end = find(closer, after);
      if (end >= 0) hide(after, end, COMMENT);
      if (end >= 0 || !isHtml) keep(start, Math.max(after, end));
      if (end >= 0) return end + closer.length;
    } else if (sign in FORMULAS && start >= formulaEnd) {
      const end = find(FORMULAS[sign] ?? '', after);
      const formula = end < 0 ? '' : text.slice(after, end).replace(/^`|`$/g, ' ');
      if (!/\\[a-z]/.test(formula) && !(sign === '$$' && formula)) return after;
      formulaEnd = end + sign.length;
      for (const each of unseenInLatex(formula, block.start + after, sign === '$$')) unseen.push(each);
    } else if (sign.startsWith('<')) {
      // A backtick within a tag opens no code.
      TAG_REST.lastIndex = after;
      if (TAG_REST.test(text)) return TAG_REST.lastIndex;
      keep(start, start + 1);
    }
    return after;
  }

  const signs = new RegExp(isHtml ? IN_HTML : SIGN);
  for (let match = signs.exec(text); match; match = signs.exec(text)) signs.lastIndex = follow(match[0], match.index);
}
