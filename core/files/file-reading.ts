import * as v from 'valibot';
import { ReadingSchema } from '../model/reading.ts';
import { FORMATS } from './format.ts';

export const FileRequestSchema = v.object({
  bytes: v.custom<Uint8Array>((input) => input instanceof Uint8Array, 'Expected bytes'),
  name: v.string(),
  mimeType: v.optional(v.string()),
  detector: v.boolean(),
  /** A person reads its source, so only flagged passages and invisible messages are cut. */
  isSource: v.optional(v.boolean()),
});
export type FileRequest = v.InferOutput<typeof FileRequestSchema>;

export const FileReadingSchema = v.object({
  ...ReadingSchema.entries,
  format: v.optional(v.picklist(FORMATS)),
  /** Why the file could not be read at all. It is among the gaps too. */
  problem: v.optional(v.string()),
});
export type FileReading = v.InferOutput<typeof FileReadingSchema>;

export const unreadable = (problem: string): FileReading => ({ text: '', passages: [], gaps: [problem], problem });

export const FileScanSchema = v.object({ name: v.string(), base64: v.string() });
