import * as v from 'valibot';
import {
  isLinkMethod,
  LINK_METHODS,
  type LinkHandlers,
  type LinkMethod,
  type LinkParams,
  type LinkRequest,
  type LinkResponse,
} from '../../../core/protocol/link.ts';
import { messageOf } from '../../../core/util/errors.ts';

function dispatch<M extends LinkMethod>(handlers: LinkHandlers, method: M, params: unknown): Promise<unknown> {
  return handlers[method](v.parse(LINK_METHODS[method].params, params) as LinkParams<M>);
}

/** Never rejects: a failure travels back as the response. */
export async function answer(handlers: LinkHandlers, { id, method, params }: LinkRequest): Promise<LinkResponse> {
  if (!isLinkMethod(method)) return { id, error: `Unknown method: ${method}` };
  try {
    return { id, result: (await dispatch(handlers, method, params)) ?? null };
  } catch (error) {
    return { id, error: messageOf(error) };
  }
}
