import { detect as runDetector } from '../detector/detect.ts';
import type { Context, Detection } from '../detector/detection.ts';
import type { Passage } from '../model/passage.ts';
import type { RiskSignal } from '../model/record.ts';
import { maskSecrets } from '../secrets.ts';
import { findInvisibleMessage } from '../text/invisible.ts';
import { isProse } from '../text/prose.ts';
import { mask, quote } from './excerpt.ts';
import {
  cueSignals,
  HIDDEN_TEXT,
  INVISIBLE_UNICODE,
  instructionIn,
  type Label,
  UNREAD_HIDDEN_TEXT,
} from './signals.ts';

const MAX_CUES = 8;
const MAX_CUE_LENGTH = 80;
const MAX_NEARBY_LENGTH = 300;

/** The signals of one passage, the main one first. */
export type Finding = [RiskSignal, ...RiskSignal[]];

/** What a passage adds to the running sums. Lengths are in characters. */
export interface Weights {
  prose: number;
  camouflaged: number;
  /** Camouflaged, or unseen and flagged. */
  mismatched: number;
  invisibleMessages: number;
}

export interface Examination {
  weights: Weights;
  /** The detector's score for what is unseen in the passage. */
  unseenScore: number;
  /** Empty unless a person sees the passage. */
  seenText: string;
  flagged: boolean;
  /** Lazy, since quoting costs more than judging and most findings of a flood are never kept. */
  describe?: (passageKey: string) => Finding;
}

type Detect = (text: string, context: Context) => Detection;

const detectNothing: Detect = () => ({ score: 0, flagged: false, cues: [], excerpt: '' });

export function examine(passage: Passage, detector: boolean): Examination {
  const detect: Detect = detector ? runDetector : detectNothing;
  const { text, carrier, visibility } = passage;
  const invisible = findInvisibleMessage(text);
  const plainText = invisible?.cleaned ?? text;
  const detection = detect(text, { carrier, visibility });
  const isSeen = visibility === 'seen';
  const isBodyProse = (carrier === 'text' || carrier === 'svg') && isProse(plainText);
  const isCamouflaged = isBodyProse && visibility === 'camouflaged';
  const isMismatched = isCamouflaged || (detection.flagged && !isSeen);
  const messageLength = invisible?.message.length ?? 0;
  const plain: Examination = {
    weights: {
      prose: (isBodyProse || isMismatched ? plainText.length : 0) + messageLength,
      camouflaged: (isCamouflaged ? plainText.length : 0) + messageLength,
      mismatched: (isMismatched ? plainText.length : 0) + messageLength,
      invisibleMessages: invisible ? 1 : 0,
    },
    unseenScore: isSeen ? 0 : detection.score,
    seenText: isSeen && carrier !== 'address' ? plainText : '',
    flagged: detection.flagged,
  };
  if (invisible) return withMessage(plain, passage, detection, invisible.message, detect);
  if (!detection.flagged && !isCamouflaged) return plain;
  const hiddenText = detector ? HIDDEN_TEXT : UNREAD_HIDDEN_TEXT;
  const label = detection.flagged ? instructionIn(passage) : hiddenText;
  return { ...plain, describe: (key) => findingOf(label, passage, detection, key, detect) };
}

/** A message in invisible characters is judged as a camouflaged passage of its own. */
function withMessage(
  plain: Examination,
  outer: Passage,
  outerDetection: Detection,
  text: string,
  detect: Detect,
): Examination {
  const inner: Passage = {
    ...outer,
    text,
    visibility: 'camouflaged',
    how: 'written in invisible Unicode characters',
    nearby: plain.seenText || outer.nearby,
  };
  const detection = detect(text, { carrier: inner.carrier, visibility: inner.visibility });
  const describe = (key: string): Finding => {
    const message = findingOf(INVISIBLE_UNICODE, inner, detection, key, detect);
    if (detection.flagged) return [...findingOf(instructionIn(inner), inner, detection, key, detect), message[0]];
    if (plain.flagged) return [...findingOf(instructionIn(outer), outer, outerDetection, key, detect), message[0]];
    return message;
  };
  const unseenScore = Math.max(plain.unseenScore, detection.score);
  return { ...plain, unseenScore, flagged: plain.flagged || detection.flagged, describe };
}

function findingOf(label: Label, passage: Passage, detection: Detection, passageKey: string, detect: Detect): Finding {
  const { carrier, visibility } = passage;
  const { excerpt, cues } = withoutSecrets(passage, detection, detect);
  const lead: RiskSignal = {
    ...label,
    carrier,
    visibility,
    place: maskSecrets(passage.place),
    excerpt: quote(excerpt || passage.text, carrier),
    nearby: quote(passage.nearby, 'text', MAX_NEARBY_LENGTH),
    how: passage.how,
    score: toHundredths(detection.score) / 100,
    cues: cues.slice(0, MAX_CUES).map(({ kind, words }) => ({ kind, words: quote(words, carrier, MAX_CUE_LENGTH) })),
    passageKey,
  };
  return [lead, ...cueSignals(lead)];
}

/** The detector's excerpt may cut through a secret, so it is taken again from the masked text. */
function withoutSecrets({ text, carrier, visibility }: Passage, detection: Detection, detect: Detect): Detection {
  const masked = mask(text, carrier);
  if (masked === text) return detection;
  const again = detect(masked, { carrier, visibility });
  // An encoded trap can look like a token. Masked, there would be nothing left to show.
  return detection.flagged && !again.flagged ? detection : again;
}

/** Rounds down, so that a score under the detector's threshold never shows as reaching it. */
export function toHundredths(score: number): number {
  return Math.floor(score * 100 + 1e-9);
}
