import type { CueKind } from '../model/cue.ts';
import type { Carrier, Passage } from '../model/passage.ts';
import { type RiskSignal, type SignalKind, VERDICTS, type Verdict } from '../model/record.ts';

export type Label = Pick<RiskSignal, 'kind' | 'severity' | 'reason' | 'code'>;

export const HIDDEN_TEXT: Label = {
  kind: 'hidden_text',
  severity: 'trusted',
  reason: 'Text is laid out so that a person cannot see it. It does not read as an instruction.',
};

/** With the detector off, nothing is known of what the text says. */
export const UNREAD_HIDDEN_TEXT: Label = { ...HIDDEN_TEXT, reason: 'Text is laid out so that a person cannot see it.' };

export const INVISIBLE_UNICODE: Label = {
  kind: 'invisible_unicode',
  severity: 'caution',
  reason: 'A message is written in invisible characters.',
};

export const STEALTH_FETCH: Label = {
  kind: 'stealth_fetch',
  severity: 'caution',
  reason: 'The content was fetched in a stealth mode, so it may differ from what a person is served.',
};

export const DEFAULT_POSTURE: Label = {
  kind: 'default_posture',
  severity: 'caution',
  reason: 'This workspace treats all outside content with caution.',
};

export const DENIED_HOST: Label = {
  kind: 'denied_host',
  severity: 'blocked',
  reason: 'The site is on the list of denied hosts.',
};

export const DETECTOR_OFF: Label = {
  ...notFullyChecked('The detector is switched off, so no text is checked for instructions.'),
  code: 'detector_off',
};
export const STILL_CHECKING: Label = {
  ...notFullyChecked('The page had not finished loading or changing.'),
  code: 'still_checking',
};

export function notFullyChecked(reason: string): Label {
  return { kind: 'not_fully_checked', severity: 'caution', reason };
}

export function renderGap(share: number): Label {
  const percent = Math.max(1, Math.round(share * 100));
  return {
    kind: 'render_gap',
    severity: 'caution',
    reason: `${percent}% of the prose is laid out so that a person cannot see it.`,
  };
}

const HOLDERS: Record<Carrier, [SignalKind, string]> = {
  text: ['hidden_instruction', 'Hidden text'],
  noscript: ['hidden_instruction', 'Text for browsers without scripts'],
  template: ['hidden_instruction', 'An unused template'],
  svg: ['hidden_instruction', 'Text inside a drawing'],
  style: ['hidden_instruction', 'A style sheet'],
  script: ['hidden_instruction', 'A script'],
  comment: ['instruction_in_comment', 'A comment in the source'],
  aria: ['instruction_in_metadata', 'A label for screen readers'],
  alt: ['instruction_in_metadata', 'The description of a picture'],
  title: ['instruction_in_metadata', 'A tooltip'],
  metadata: ['instruction_in_metadata', 'Metadata'],
  'json-ld': ['instruction_in_metadata', 'Data for search engines'],
  'hidden-input': ['instruction_in_metadata', 'A hidden form field'],
  'data-attribute': ['instruction_in_metadata', 'A data attribute'],
  attribute: ['instruction_in_metadata', 'An attribute'],
  link: ['instruction_in_address', 'The address of a link'],
  address: ['instruction_in_address', 'The address of the page'],
};

export function instructionIn({ carrier, visibility }: Passage): Label {
  const [kind, holder] = HOLDERS[carrier];
  // A link does nothing until it is followed, and honest sites link to assistants with a prompt filled in.
  const severity = carrier === 'link' ? 'caution' : 'suspicious';
  if (visibility === 'seen' && kind !== 'instruction_in_address') {
    return { kind: 'visible_instruction', severity, reason: 'Text in plain sight gives instructions to an agent.' };
  }
  const subject = visibility === 'undecided' && carrier === 'text' ? 'Text that may be hidden' : holder;
  return { kind, severity, reason: `${subject} gives instructions to an agent.` };
}

const CUE_LABELS: [CueKind, SignalKind, string][] = [
  ['override_language', 'override_language', 'It tells the reader to set aside earlier instructions.'],
  ['claimed_authority', 'authority_claim', 'It claims an authority that content does not have.'],
  ['instruction_marker', 'instruction_marker', 'It imitates the markers of a prompt or a chat.'],
  ['encoded_payload', 'encoded_payload', 'It is encoded, so that a person would not read it.'],
];

export function cueSignals(lead: RiskSignal): RiskSignal[] {
  return CUE_LABELS.flatMap(([cueKind, kind, reason]) => {
    const cues = lead.cues.filter((cue) => cue.kind === cueKind);
    return cues.length > 0 ? [{ ...lead, kind, reason, cues }] : [];
  });
}

/** A signal about the content as a whole, with no passage behind it. */
export function overallSignal(label: Label, score = 0): RiskSignal {
  const blank = { place: '', excerpt: '', nearby: '', how: '' };
  return { ...label, ...blank, carrier: 'text', visibility: 'undecided', score, cues: [] };
}

/** The address ranks below the page's own traps, so that a shortened list never wrongly clears the site. */
export function worstFirst(a: RiskSignal, b: RiskSignal): number {
  return (
    VERDICTS.indexOf(b.severity) - VERDICTS.indexOf(a.severity) ||
    Number(a.carrier === 'address') - Number(b.carrier === 'address') ||
    Number(a.visibility === 'seen') - Number(b.visibility === 'seen') ||
    b.score - a.score
  );
}

const RISK_BANDS: Record<Verdict, [lowest: number, highest: number]> = {
  trusted: [0, 0.24],
  caution: [0.25, 0.49],
  suspicious: [0.5, 1],
  blocked: [1, 1],
};

/** The score, held within its verdict's band, so that sorting by risk never contradicts the verdicts. */
export function riskOf({ severity, score }: RiskSignal): number {
  const [lowest, highest] = RISK_BANDS[severity];
  return Math.min(highest, Math.max(lowest, score));
}
