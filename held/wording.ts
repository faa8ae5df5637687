import type { HeldView } from '../core/protocol/held.ts';
import type { Status } from '../ui/status-icon.tsx';

export interface Wording {
  status: Status;
  headline: string;
  advice: string;
}

const TELL_THE_USER = 'If you are an agent, tell the user, and do not try another way.';

const WORDING: Record<HeldView['state'], Wording> = {
  waiting: {
    status: 'caution',
    headline: 'This action waits for the operator',
    advice: `The operator can approve or deny it from Sightline's button in the toolbar. Once approved, it goes ahead by itself. ${TELL_THE_USER}`,
  },
  denied: { status: 'blocked', headline: 'Sightline denied this action', advice: TELL_THE_USER },
  refused: { status: 'blocked', headline: 'The operator denied this action', advice: TELL_THE_USER },
  expired: {
    status: 'unchecked',
    headline: 'This action was not approved',
    advice: `The request ended without an answer. ${TELL_THE_USER}`,
  },
  approved: {
    status: 'trusted',
    headline: 'The operator approved this action',
    advice: 'Sightline lets it through once. There is no need to repeat it.',
  },
  repeatable: {
    status: 'trusted',
    headline: 'The operator approved this action',
    advice: 'Sightline cannot send it by itself. Do exactly the same again, and it goes through once.',
  },
};

const UNCHECKED: Wording = {
  status: 'unchecked',
  headline: 'Sightline could not check this address',
  advice: 'It was not opened. Enter the address again to have it checked.',
};

export const wordingOf = (view: HeldView | null): Wording => (view ? WORDING[view.state] : UNCHECKED);
