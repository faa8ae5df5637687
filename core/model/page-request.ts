import * as v from 'valibot';

export const MAX_BODY_LENGTH = 1_000_000;
export const VIAS = ['form', 'navigation', 'frame', 'fetch', 'beacon', 'websocket', 'resource', 'download'] as const;

const text = (maxLength: number) => v.pipe(v.string(), v.maxLength(maxLength));

/** Something that a page is about to send, as the content script or the network layer saw it. */
export const PageRequestSchema = v.object({
  via: v.picklist(VIAS),
  method: text(20),
  url: text(2_000_000),
  actor: v.picklist(['agent', 'page', 'link']),
  /** A form's entries. `type` is that of the field, such as `password`, `hidden` or `textarea`, where it is known. */
  entries: v.optional(
    v.pipe(
      v.array(v.object({ name: text(1000), value: text(MAX_BODY_LENGTH), type: v.optional(text(20)) })),
      v.maxLength(5000),
    ),
  ),
  /** Any other body, as text. */
  body: v.optional(text(MAX_BODY_LENGTH)),
  /** Set when some of the body could not be read. */
  isOpaque: v.optional(v.boolean()),
  /** The text of the control that was used. A hint that can only make the action count for more. */
  label: v.optional(text(200)),
});
export type PageRequest = v.InferOutput<typeof PageRequestSchema>;
