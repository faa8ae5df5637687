import type { ContentRecord } from '../model/record.ts';
import { maskAddress } from '../secrets.ts';
import type { Judgement } from './assessment.ts';
import { cut } from './excerpt.ts';

const MAX_LOCATOR_LENGTH = 2000;

/** Where content came from. The locator is an address or a file's path, not yet masked. */
export type Source = Pick<
  ContentRecord,
  'id' | 'workspaceId' | 'sourceType' | 'sourceLocator' | 'fetchMode' | 'capturedAt'
>;

export function storableLocator({ sourceLocator, fetchMode }: Source): string {
  // A path on this machine has no parameters, and must stay usable even if a folder's name looks like a token.
  return cut(fetchMode === 'file' ? sourceLocator : maskAddress(sourceLocator), MAX_LOCATOR_LENGTH);
}

export function toRecord(source: Source, judgement: Judgement): ContentRecord {
  const { id, workspaceId, sourceType, sourceLocator, fetchMode, capturedAt } = source;
  return {
    id,
    workspaceId,
    sourceType,
    sourceLocator: storableLocator(source),
    origin: originOf(sourceLocator),
    fetchMode,
    capturedAt,
    ...judgement,
    verificationStatus: 'unverified',
  };
}

function originOf(locator: string): string {
  const isWindowsPath = /^[a-z]:[\\/]/i.test(locator);
  const url = !isWindowsPath && URL.canParse(locator) ? new URL(locator) : undefined;
  if (!url || url.protocol === 'file:') return 'file://';
  return url.origin === 'null' ? url.protocol : url.origin;
}
