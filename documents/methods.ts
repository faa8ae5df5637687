import * as v from 'valibot';
import { FileReadingSchema, FileRequestSchema } from '../core/files/file-reading.ts';
import { HtmlRequestSchema, ReadingSchema } from '../core/model/reading.ts';

export const DOCUMENTS_PAGE = 'documents/index.html';

/** Everything that the background may ask of the readers. Values are cloned, so they may hold bytes. */
export const DOCUMENT_METHODS = {
  'html.read': { params: HtmlRequestSchema, result: ReadingSchema },
  'file.read': { params: FileRequestSchema, result: FileReadingSchema },
};

export type DocumentMethod = keyof typeof DOCUMENT_METHODS;
export type DocumentParams<M extends DocumentMethod> = v.InferOutput<(typeof DOCUMENT_METHODS)[M]['params']>;
export type DocumentResult<M extends DocumentMethod> = v.InferOutput<(typeof DOCUMENT_METHODS)[M]['result']>;
export type Progress = (done: number, total: number) => void;
export type DocumentHandlers = {
  [M in DocumentMethod]: (params: DocumentParams<M>, progress: Progress) => Promise<DocumentResult<M>>;
};

export const DocumentRequestSchema = v.object({
  method: v.picklist(Object.keys(DOCUMENT_METHODS) as DocumentMethod[]),
  params: v.unknown(),
});
export type DocumentRequest = v.InferOutput<typeof DocumentRequestSchema>;

/** Any number of these may come before the response. */
export const DocumentProgressSchema = v.object({ done: v.number(), total: v.number() });

export const DocumentResponseSchema = v.union([v.object({ error: v.string() }), v.object({ result: v.unknown() })]);
export type DocumentResponse = v.InferOutput<typeof DocumentResponseSchema>;
