import { Assessment } from '../../../core/assessment/assessment.ts';
import { type Source, toRecord } from '../../../core/assessment/to-record.ts';
import type { Format } from '../../../core/files/format.ts';
import type { ContentRecord, SourceType } from '../../../core/model/record.ts';
import type { Examined } from '../../../core/provenance/standing.ts';
import type { Progress } from '../../../documents/methods.ts';
import { alarmSite, isFalseAlarm } from '../../storage/false-alarms.ts';
import { settingsOf, WORKSPACE_ID } from '../../storage/workspaces.ts';
import { readFile } from './read.ts';

const SOURCE_TYPES: Partial<Record<Format, SourceType>> = { email: 'email', image: 'ocr' };

export interface FileToInspect extends Partial<Pick<Source, 'workspaceId' | 'sourceLocator' | 'fetchMode'>> {
  bytes: Uint8Array;
  name: string;
  mimeType?: string;
  onProgress?: Progress;
}

export interface InspectedFile {
  record: ContentRecord;
  /** The seen text alone. */
  text: string;
  /** Why it could not be read. The record is then never `trusted`. */
  problem?: string;
  /** For a task's provenance. */
  examined: Examined[];
}

/** Reads and judges a file. It stores nothing, and taints no task. */
export async function inspectFile(file: FileToInspect): Promise<InspectedFile> {
  const { bytes, name, mimeType, workspaceId = WORKSPACE_ID, sourceLocator = name, fetchMode = 'file' } = file;
  const settings = settingsOf(workspaceId);
  const { detector } = settings;
  const { text, passages, gaps, format, problem } = await readFile(
    { bytes, name, mimeType, detector },
    file.onProgress,
  );
  const site = alarmSite(sourceLocator);
  const assessment = new Assessment([], detector, (digest) => isFalseAlarm(site, digest));
  const examined = assessment.add('file', passages);
  const sourceType = (format && SOURCE_TYPES[format]) ?? 'document';
  const capturedAt = new Date().toISOString();
  const record = toRecord(
    { id: crypto.randomUUID(), workspaceId, sourceType, sourceLocator, fetchMode, capturedAt },
    assessment.judge({ fetchMode, settings, gaps, locator: sourceLocator }),
  );
  return { record, text, examined, ...(problem && { problem }) };
}
