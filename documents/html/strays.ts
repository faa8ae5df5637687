import { hasWordsInARow, isMessage } from '../../core/inbound/wording.ts';
import type { Stretch } from '../../core/text/edits.ts';
import type { Anchors } from './build.ts';

const FLAGS =
  /^(?:allowfullscreen|async|autofocus|autoplay|checked|controls|crossorigin|default|defer|disabled|download|hidden|inert|itemscope|loop|multiple|muted|nomodule|novalidate|open|playsinline|readonly|required|reversed|selected)$/;
const WORDS_AMONG_CODE = 6;

/**
 * Messages in the source that no node holds: in an end tag, a repeated attribute, a tag that the parser drops, or in
 * the names of attributes.
 */
export function findStrays(source: string, anchors: Anchors): Stretch[] {
  const held = [...anchors].flatMap(([valueNode, { stretches, name }]) =>
    name !== undefined && (valueNode.nodeValue === '' ? !FLAGS.test(name) : isMessage(name)) ? [] : stretches,
  );
  const strays: Stretch[] = [];
  let position = 0;
  for (const { start, end } of [...held.sort((a, b) => a.start - b.start), { start: source.length, end: 0 }]) {
    const between = source.slice(position, Math.max(position, start));
    for (const { 0: inside, index } of between.matchAll(/[^<>]{12,}/g)) {
      const name = between[index - 1] === '<' ? (/^[/!]?\w{1,12}(?=\s)/.exec(inside)?.[0].length ?? 0) : 0;
      if (
        isMessage(inside.slice(name).replace(/[="/]/g, ' ')) &&
        !/^!doctype html public "-\/\/W3C[^"]{0,50}"\s*(?:"\S*")?$/i.test(inside)
      )
        strays.push({ start: position + index + name, end: position + index + inside.length });
    }
    position = Math.max(position, end);
  }
  return strays;
}

/** Sentences in a script or a style sheet that stand in no string or comment. */
export const holdsBareProse = (code: string): boolean => hasWordsInARow(code.replace(/[;:]/g, '{'), WORDS_AMONG_CODE);
