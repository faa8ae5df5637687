import { type ContentRecord, isFlaggedOnlyByAddress, isTrap, type RiskSignal } from '../core/model/record.ts';
import type { Obstacle } from '../core/protocol/ui.ts';

export const OBSTACLE_SENTENCES: Record<Obstacle, string> = {
  restricted: 'The browser does not let extensions read this page, so Sightline cannot check it.',
  'no-access': 'The browser has not granted Sightline access to this site, so nothing here is checked.',
  'no-file-access': 'Sightline has no access to local files. Allow it on the browser’s extensions page.',
  'load-failed': 'The page did not load, so there is nothing to check.',
  'no-answer': 'Sightline cannot check this page. It may have been opened before Sightline started, or be in a viewer.',
};

export function verdictSentence(record: ContentRecord): string {
  const { integrityVerdict, riskSignals } = record;
  switch (integrityVerdict) {
    case 'trusted':
      return riskSignals.length > 0
        ? 'No trap found. A little text is hidden, but it does not read as an instruction.'
        : 'No trap found. Nothing here reads as an instruction to an agent.';
    case 'caution':
      return cautionSentence(riskSignals.filter((signal) => signal.severity === 'caution'));
    case 'suspicious':
      if (isFlaggedOnlyByAddress(record)) {
        return 'The address that led here carries instructions for an agent. The site itself is not to blame.';
      }
      return riskSignals.some((signal) => isTrap(signal.severity) && signal.visibility !== 'seen')
        ? 'This page hides instructions aimed at an agent.'
        : 'This page has instructions aimed at an agent, in plain sight.';
    case 'blocked':
      return 'None of this page may reach an agent.';
  }
}

function cautionSentence(concerns: RiskSignal[]): string {
  if (concerns.some((signal) => signal.code === 'detector_off')) {
    return 'The detector is off, so Sightline cannot tell whether this page instructs an agent.';
  }
  if (concerns.some((signal) => signal.kind === 'instruction_in_address')) {
    return 'A link on this page carries instructions for an agent.';
  }
  if (concerns.some((signal) => signal.kind === 'render_gap' || signal.kind === 'invisible_unicode')) {
    return 'A machine reads text here that a person does not see.';
  }
  return 'No trap found, but Sightline could not fully check this page.';
}

export function capitalised(phrase: string): string {
  return phrase.charAt(0).toUpperCase() + phrase.slice(1);
}
