import { hostOf } from '../../../core/hosts.ts';
import type { Outcome } from '../../../core/model/decision.ts';
import type { PageRequest } from '../../../core/model/page-request.ts';
import type { HeldView } from '../../../core/protocol/held.ts';
import { announce } from '../../platform/announce.ts';
import { sessionValue } from '../../platform/session.ts';
import type { Place } from '../pages/judge.ts';
import { originOf } from './addresses.ts';

const MAX_HOLDS = 100;
/** Session storage has room for ten million bytes in all. */
const MAX_STORED_LENGTH = 3_000_000;

export type Refusal = Exclude<Outcome, { decision: 'allow' }>;

/** A navigation or a download that was stopped, with what it takes to send it later. */
export interface Hold {
  id: string;
  request: PageRequest;
  place: Place;
  /** The address of the page that stayed in the tab. Unset if the interstitial took its place. */
  stayedOn?: string;
  requestId?: string;
  state: HeldView['state'];
  reasons: string[];
  /** Set from the approval of a form until the interstitial collects it. */
  isFormDue?: boolean;
}

/** Newest first. */
const stored = sessionValue<Hold[]>('held-navigations', [], { isOptional: true });

/** Only what may still be sent keeps its values, which may be a password. */
function withoutSpentValues(hold: Hold): Hold {
  if (hold.state === 'waiting' || hold.isFormDue) return hold;
  const { via, method, url, actor } = hold.request;
  return { ...hold, stayedOn: undefined, request: { via, method, actor, url: originOf(url) } };
}

/** `change` edits the list in place. */
export async function withHolds<Result>(change: (holds: Hold[]) => Result): Promise<Result> {
  const changed = structuredClone(stored.get());
  const result = change(changed);
  const holds = changed.map(withoutSpentValues);
  while (holds.length > MAX_HOLDS || (holds.length > 1 && JSON.stringify(holds).length > MAX_STORED_LENGTH)) {
    // A run of denials must not push out what the operator may still approve.
    holds.splice(
      holds.findLastIndex((hold, index) => index > 0 && hold.state !== 'waiting'),
      1,
    );
  }
  if (JSON.stringify(holds) !== JSON.stringify(stored.get())) await stored.set(holds);
  return result;
}

export async function keepHold(
  request: PageRequest,
  place: Place,
  refusal: Refusal,
  stayedOn?: string,
): Promise<string> {
  const id = crypto.randomUUID();
  const status: Pick<Hold, 'state' | 'requestId'> =
    refusal.decision === 'wait' ? { state: 'waiting', requestId: refusal.requestId } : { state: 'denied' };
  await withHolds((holds) => holds.unshift({ id, request, place, stayedOn, reasons: refusal.reasons, ...status }));
  return id;
}

export async function changeHold(id: string, changes: Partial<Hold>): Promise<void> {
  await withHolds((holds) => Object.assign(holds.find((hold) => hold.id === id) ?? {}, changes));
  announce('held');
}

export function viewOfHold(id: string): Promise<HeldView | null> {
  return withHolds((holds) => {
    const hold = holds.find((each) => each.id === id);
    if (!hold) return null;
    const { state, reasons, request, isFormDue } = hold;
    delete hold.isFormDue;
    const form = isFormDue ? { url: request.url, entries: request.entries ?? [] } : undefined;
    return { state, reasons, host: hostOf(request.url), form };
  });
}
