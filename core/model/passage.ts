import * as v from 'valibot';

/** The part of a page or file that holds a passage. */
export const CARRIERS = [
  'text',
  'comment',
  'aria',
  'alt',
  'title',
  'metadata',
  'json-ld',
  'hidden-input',
  'data-attribute',
  'attribute',
  'link',
  'noscript',
  'template',
  'svg',
  'style',
  'script',
  'address',
] as const;
export type Carrier = (typeof CARRIERS)[number];

export const VISIBILITIES = ['seen', 'folded', 'camouflaged', 'undecided'] as const;
export type Visibility = (typeof VISIBILITIES)[number];

/** `opens` is out of sight until a person opens it, which takes no script. */
export const WAYS = ['opens', 'shrunk', 'too-deep', 'percent-comment'] as const;
export type Way = (typeof WAYS)[number];

/** Longer text is sent as several passages. */
export const MAX_PASSAGE_LENGTH = 20_000;

export const PassageSchema = v.object({
  /** Unique within its source, for as long as the text stays the same. */
  id: v.pipe(v.number(), v.safeInteger()),
  text: v.pipe(v.string(), v.maxLength(MAX_PASSAGE_LENGTH)),
  carrier: v.picklist(CARRIERS),
  visibility: v.picklist(VISIBILITIES),
  /** How it is hidden, or why that is undecided, in plain words. Empty when seen. */
  how: v.pipe(v.string(), v.maxLength(200)),
  /** For code that must tell one way of hiding from another, whatever `how` says. */
  way: v.optional(v.picklist(WAYS)),
  place: v.pipe(v.string(), v.maxLength(200)),
  /** What a person sees at that place. */
  nearby: v.pipe(v.string(), v.maxLength(300)),
});
export type Passage = v.InferOutput<typeof PassageSchema>;

/** The part of a page's record that holds the text of its images. It starts their passages' keys. */
export const IMAGES = 'images';
