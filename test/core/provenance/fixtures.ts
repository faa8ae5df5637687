import type { Action, Field } from '../../../core/model/action.ts';
import type { Verdict } from '../../../core/model/record.ts';
import type { Privacy } from '../../../core/provenance/entry.ts';
import { Provenance } from '../../../core/provenance/provenance.ts';
import type { Standing } from '../../../core/provenance/standing.ts';

export const KEY = [0x1234abcd, 0x9876fedc] as const;
export const newIndex = (): Provenance => new Provenance(KEY);

interface Reading {
  standing?: Standing;
  privacy?: Privacy;
  verdict?: Verdict;
  contentHash?: string;
}

let records = 0;

/** Indexes one record, and returns its id. */
export function read(index: Provenance, site: string, text: string, reading: Reading = {}): string {
  const recordId = `record-${++records}`;
  const { standing = 'seen', privacy = 'public', verdict = 'trusted', contentHash = recordId } = reading;
  index.add({ recordId, site, privacy }, [{ text, standing, digest: standing === 'flagged' ? recordId : undefined }]);
  index.setJudgement(recordId, verdict, contentHash);
  return recordId;
}

export function action(destination: string, rest: Partial<Action> = {}): Action {
  const usual = { channel: 'page', effect: 'read', via: 'navigation', method: 'GET', actor: 'agent' } as const;
  return { ...usual, from: '', fields: [], destination, ...rest };
}

export const content = (value: string, name = 'text'): Field => ({ name, value, role: 'content' });
export const routing = (value: string, name = 'to'): Field => ({ name, value, role: 'routing' });
