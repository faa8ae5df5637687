import * as v from 'valibot';
import { messageOf } from '../core/util/errors.ts';
import {
  DOCUMENT_METHODS,
  type DocumentHandlers,
  type DocumentMethod,
  type DocumentParams,
  DocumentRequestSchema,
  type DocumentResponse,
  type Progress,
} from './methods.ts';

/** Each reader is loaded when it is first needed. */
const handlers: DocumentHandlers = {
  'html.read': async (request) => (await import('./html/read.ts')).readHtml(request),
  'file.read': async (request, progress) => (await import('./read-file.ts')).readFile(request, progress),
};

function dispatch<M extends DocumentMethod>(method: M, params: unknown, progress: Progress): Promise<unknown> {
  return handlers[method](v.parse(DOCUMENT_METHODS[method].params, params) as DocumentParams<M>, progress);
}

/** Never rejects: a failure travels back as the response. */
export async function answer(request: unknown, progress: Progress): Promise<DocumentResponse> {
  try {
    const { method, params } = v.parse(DocumentRequestSchema, request);
    return { result: await dispatch(method, params, progress) };
  } catch (error) {
    return { error: messageOf(error) };
  }
}
