import { encryptFor } from '../../../core/delegation/encryption.ts';
import { claimsIn, isContradicted } from '../../../core/memory/claims.ts';
import { bearingOf } from '../../../core/memory/compare.ts';
import { independentWitnesses } from '../../../core/memory/independence.ts';
import { SeenSentences, type SeenSource, sightingsIn } from '../../../core/memory/seen.ts';
import { statementOf } from '../../../core/memory/statement.ts';
import { type Encrypted, OPERATOR } from '../../../core/model/delegation.ts';
import { database } from '../../storage/database.ts';
import { readingOf } from '../../tasks/reading.ts';
import { stateOf } from '../../tasks/tasks.ts';

export type KeptSource = Pick<SeenSource, 'recordId' | 'site' | 'verdict' | 'sent'> & { texts: string[] };

/** What a task saw in trusted sources, less the echoes of its own words, kept for after its gateway has left. */
export function encryptReading(taskId: string): Promise<Encrypted> {
  const { seen } = readingOf(stateOf(taskId));
  const trusted = seen.sources().filter(({ verdict }) => verdict === 'trusted');
  const kept = trusted.map((source): KeptSource => {
    const { recordId, site, verdict, sent, sentences } = source;
    const isEcho = sightingsIn(source).map((sighting) => seen.isEcho(sighting.statement, source, sighting));
    return { recordId, site, verdict, sent, texts: [...sentences.keys()].filter((_, index) => !isEcho[index]) };
  });
  return encryptFor(JSON.stringify(kept), taskId, [OPERATOR]);
}

/** Support and independence are judged as they are for a memory. `claim` is one sentence. */
export async function supportIn(claim: string, sources: KeptSource[]) {
  const records = await database.records.bulkGet(sources.map(({ recordId }) => recordId));
  const seen = new SeenSentences();
  for (const [index, { texts, ...source }] of sources.entries()) {
    // A source may have turned suspicious since it was read.
    if ((records[index]?.integrityVerdict ?? 'trusted') === 'trusted') seen.add(source, texts);
  }
  const claims = claimsIn(claim, seen);
  const statement = statementOf(claim);
  const supportingIds = statement.isDirective ? [] : claims.flatMap((each) => each.supportingContentIds);
  const witnesses = seen.sources().flatMap((source) => {
    const support = sightingsIn(source).find((sighting) => bearingOf(statement, sighting.statement) === 'supports');
    return support && supportingIds.includes(source.recordId) ? [{ source, statement: support.statement }] : [];
  });
  return {
    supportingIds,
    independentSources: independentWitnesses(witnesses),
    isContradicted: claims.some(isContradicted),
  };
}
