import * as v from 'valibot';
import { MAX_BODY_LENGTH, PageRequestSchema } from './policy/page-request.ts';

/** What a frame asks of the gate. `gate.judge` is answered with an outcome, `gate.typed` with whether to seal the frame. */
export const GateMessageSchema = v.variant('kind', [
  v.object({
    kind: v.literal('gate.judge'),
    request: PageRequestSchema,
    /** Set once private data from another site was typed into the page, which can then send it in any disguise. */
    isSealed: v.boolean(),
  }),
  v.object({ kind: v.literal('gate.typed'), text: v.pipe(v.string(), v.maxLength(MAX_BODY_LENGTH)) }),
]);
export type GateMessage = v.InferOutput<typeof GateMessageSchema>;

/** What the gate tells a frame. */
export type GateNews =
  /** `mayRetry` asks the frame to have its action judged again. */
  | { kind: 'frame.settled'; requestId: string; mayRetry: boolean; reason: string }
  /** Shows the notice that an action waits, or without an id that it was denied. */
  | { kind: 'frame.held'; requestId?: string; reasons: string[] }
  /** Answered with whether the page itself gave a link to that address. */
  | { kind: 'frame.link'; url: string };
