import { siteOfAddress } from '../../core/hosts.ts';
import { compact } from '../../core/provenance/fingerprints.ts';
import { database } from '../store/database.ts';

/** The trusted records whose seen text holds the claim. One site, or one text, is one source. */
export async function supportIn(claim: string, recordIds: string[]) {
  const wanted = compact(claim);
  const supporting = (await database.records.bulkGet(recordIds)).flatMap((record) =>
    wanted && record?.integrityVerdict === 'trusted' && compact(record.humanVisibleExcerpt).includes(wanted)
      ? [record]
      : [],
  );
  const sites = new Set(supporting.map(({ sourceLocator }) => siteOfAddress(sourceLocator)));
  const texts = new Set(supporting.map(({ humanVisibleExcerpt }) => compact(humanVisibleExcerpt)));
  const independentSources = Math.min(sites.size, texts.size);
  return { supportingIds: supporting.map(({ id }) => id), independentSources, isContradicted: false };
}
