import { isAttribute, type Slot } from '../../content/dom/slot.ts';
import { isComment } from '../../content/dom/tree.ts';
import type { Edit } from '../../core/inbound/edits.ts';
import type { Anchor } from './build.ts';

const RAW_TEXT = new Set(['script', 'style', 'noscript', 'iframe', 'noembed', 'noframes', 'xmp']);

export const isRawText = (slot: Slot): boolean => RAW_TEXT.has((slot.parentNode as Element | null)?.localName ?? '');

function spell(slot: Slot, name: string | undefined, value: string): string {
  if (isAttribute(slot)) return `${name}="${value.replaceAll('&', '&amp;').replaceAll('"', '&quot;')}"`;
  if (isComment(slot)) return value.trim() ? `<!--${value}-->` : '';
  return isRawText(slot) ? value : value.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
}

/** The edits to the source that give a slot a new value. */
export function editsFor(slot: Slot, { stretches, name }: Anchor, value: string): Edit[] {
  return stretches.map((stretch, index) => ({ ...stretch, text: index === 0 ? spell(slot, name, value) : '' }));
}
