import * as v from 'valibot';
import { MAX_BODY_LENGTH, PageRequestSchema } from '../model/page-request.ts';

/** What a frame asks of the gate. `gate.judge` is answered with an outcome, `gate.typed` with whether to lock the frame down. */
export const GateMessageSchema = v.variant('kind', [
  v.object({
    kind: v.literal('gate.judge'),
    request: PageRequestSchema,
    /** Set once private data from another site was typed into the page, which can then send it in any disguise. */
    isLockedDown: v.boolean(),
    /** Set for a form that the network gate has paused, and which so needs no pass. */
    isUnderway: v.optional(v.boolean()),
  }),
  v.object({ kind: v.literal('gate.typed'), text: v.pipe(v.string(), v.maxLength(MAX_BODY_LENGTH)) }),
]);
export type GateMessage = v.InferOutput<typeof GateMessageSchema>;

/** What the gate tells a frame. */
export type GateNews =
  /** `mayRetry` asks the frame to have its action judged again. */
  | { kind: 'frame.settled'; requestId: string; mayRetry: boolean; reason: string }
  /** Shows the notice that an action waits, or without an id that it was denied. */
  | { kind: 'frame.held'; requestId?: string; reasons: string[] };

/** What the network gate asks about a navigation that it has paused. */
export type GateQuestion =
  /** Answered with true by the frame whose form it is, and not at all by any other. */
  | { kind: 'frame.form'; method: string; url: string }
  /** Has that frame judge its form. Answered with the frame's address if it may go on, and else with false. */
  | { kind: 'frame.judge-form'; method: string; url: string }
  /** Answered with whether the page itself gave a link to that address. */
  | { kind: 'frame.link'; url: string };
