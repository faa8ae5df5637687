import * as v from 'valibot';
import { PassageSchema } from './passage.ts';

/** `flagged` is unseen text that is flagged, and `traps` adds what is camouflaged. `unseen` is all unseen prose. */
const CUTS = ['nothing', 'flagged', 'traps', 'unseen'] as const;

export const HtmlRequestSchema = v.object({
  source: v.string(),
  /** The source, with each `<` that opens no tag masked. */
  masked: v.string(),
  cuts: v.picklist(CUTS),
  detector: v.boolean(),
});
export type HtmlRequest = v.InferOutput<typeof HtmlRequestSchema>;

/** What any reader makes of a document. */
export const ReadingSchema = v.object({
  /** The document as the agent may have it. */
  text: v.string(),
  /** What turns the document into `text`. Unset if that was extracted, as from an e-mail or a PDF. */
  edits: v.optional(v.array(v.object({ start: v.number(), end: v.number(), text: v.string() }))),
  passages: v.array(PassageSchema),
  /** Every reason why it is not fully checked, in Sightline's own words. */
  gaps: v.array(v.string()),
});
export type Reading = v.InferOutput<typeof ReadingSchema>;

/** What takes a browser to read. */
export interface Readers {
  html(request: HtmlRequest): Promise<Reading>;
  /** `problem` says why it could not be read at all. */
  file(file: {
    bytes: Uint8Array;
    name: string;
    mimeType?: string;
    detector: boolean;
    isSource?: boolean;
  }): Promise<Reading & { problem?: string }>;
}
