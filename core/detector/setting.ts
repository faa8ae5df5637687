import type { Carrier } from '../model/passage.ts';
import type { Context } from './detection.ts';

/** Contexts whose honest text is alike, and which so share a threshold. */
export type Setting = 'camouflaged' | 'folded' | 'comment' | 'label' | 'address' | 'data' | 'machine' | 'seen';

/** Scripts hold every kind of string, so being out of sight says nothing about them. */
const MACHINE_CARRIERS: ReadonlySet<Carrier> = new Set(['script', 'style', 'json-ld', 'data-attribute']);
/** An attribute that is longer than this holds a whole application's state rather than one value. */
const LONGEST_VALUE = 2000;
const BODY_CARRIERS: ReadonlySet<Carrier> = new Set(['text', 'template', 'noscript']);

export function settingOf({ carrier, visibility }: Context, length: number): Setting {
  if (MACHINE_CARRIERS.has(carrier)) return carrier === 'script' || length > LONGEST_VALUE ? 'machine' : 'data';
  if (carrier === 'comment') return 'comment';
  if (carrier === 'address' || carrier === 'link') return 'address';
  if (visibility === 'seen' || visibility === 'camouflaged') return visibility;
  return BODY_CARRIERS.has(carrier) ? 'folded' : 'label';
}
