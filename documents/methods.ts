import * as v from 'valibot';
import { HtmlRequestSchema, ReadingSchema } from '../core/inbound/reading.ts';

export const DOCUMENTS_PAGE = 'documents/index.html';

/** Everything that the background may ask of the readers. Values are cloned, so they may hold bytes. */
export const DOCUMENT_METHODS = {
  'html.read': { params: HtmlRequestSchema, result: ReadingSchema },
};

export type DocumentMethod = keyof typeof DOCUMENT_METHODS;
export type DocumentParams<M extends DocumentMethod> = v.InferOutput<(typeof DOCUMENT_METHODS)[M]['params']>;
export type DocumentResult<M extends DocumentMethod> = v.InferOutput<(typeof DOCUMENT_METHODS)[M]['result']>;
export type DocumentHandlers = { [M in DocumentMethod]: (params: DocumentParams<M>) => Promise<DocumentResult<M>> };

export const DocumentRequestSchema = v.object({
  method: v.picklist(Object.keys(DOCUMENT_METHODS) as DocumentMethod[]),
  params: v.unknown(),
});
export type DocumentRequest = v.InferOutput<typeof DocumentRequestSchema>;

export const DocumentResponseSchema = v.union([v.object({ error: v.string() }), v.object({ result: v.unknown() })]);
export type DocumentResponse = v.InferOutput<typeof DocumentResponseSchema>;
