import * as v from 'valibot';
import { PassageSchema } from '../model/passage.ts';
import { type ShieldOrder, WITHHOLDING_REASONS } from '../model/shield.ts';

/** What changed in one frame since its last report. */
export const PageReportSchema = v.object({
  kind: v.literal('page.report'),
  /** Random, and the same for as long as the frame's document lives. */
  documentKey: v.pipe(v.string(), v.maxLength(64)),
  /** Counts up from 0. Report 0 starts afresh: whatever the document reported earlier no longer stands. */
  sequence: v.pipe(v.number(), v.safeInteger(), v.minValue(0)),
  /** The frame's address now, which a route change alters. */
  url: v.pipe(v.string(), v.maxLength(65_536)),
  added: v.pipe(v.array(PassageSchema), v.maxLength(5000)),
  /** Ids of passages that are gone or have changed. Applied before `added`. */
  removed: v.array(v.number()),
  /** Every reason why the frame is not fully checked, in plain words. */
  gaps: v.pipe(v.array(v.pipe(v.string(), v.maxLength(200))), v.maxLength(20)),
  /** Set in Chrome's viewer, where the content script finds an empty page. */
  isPdfViewer: v.optional(v.boolean()),
  /** How many passages the frame withholds now, by reason. */
  withheld: v.optional(v.record(v.picklist(WITHHOLDING_REASONS), v.pipe(v.number(), v.safeInteger(), v.minValue(0)))),
  /** False while the frame is still being parsed, or more reports follow at once. */
  settled: v.boolean(),
});
export type PageReport = v.InferOutput<typeof PageReportSchema>;

/** `resend` asks for everything again from report 0, as after the worker was stopped. */
export interface ReportReceipt {
  resend: boolean;
  order?: ShieldOrder;
}

/** Answered with the frame's seen text, and with its `FrameTexts`. */
export type TextRequest = { kind: 'frame.seen-text' } | { kind: 'frame.texts' };

/** What the background asks of one frame. Each is answered with `true`, or `false` if it could not be done. */
export type FrameRequest =
  /** Finishes all pending work, and answers once the last report has been received. */
  | { kind: 'frame.flush' }
  /** As `frame.flush`, but starts again from report 0. */
  | { kind: 'frame.resend' }
  /** Answers once the page has been withheld or restored accordingly. */
  | { kind: 'frame.shield'; order: ShieldOrder }
  /** Scrolls to the passage and points at its place. */
  | { kind: 'frame.point'; documentKey: string; id: number };
