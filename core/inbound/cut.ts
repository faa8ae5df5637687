import type { Edit } from '../text/edits.ts';
import type { Json } from '../util/json.ts';

/** The nearest object around a string that has an id, such as an issue around its body. */
export interface Owner {
  fields: Json;
  /** It is one of a list, so what the call named is the list. */
  isListed: boolean;
}

/** One string of a result that the agent did not get whole. */
export interface Cut {
  /** As the agent got it. */
  text: string;
  /** The edits that make it whole. Unset if it was extracted, as from an e-mail or a PDF. */
  gaps?: Edit[] | undefined;
  /** The key that it stood under. */
  field: string;
  /** The path or address of what it is part of. */
  name: string;
  owner?: Owner | undefined;
  isSource: boolean;
  /** It is JSON or a diff, whose gaps belong to other texts. */
  isWrapper: boolean;
}

const ID = /^(?:i?id|uu?id|number|key|slug|name|path|uri)$|(?:_id|[a-z]I[dD]|_number|Number)$/;

export const isIdKey = (key: string): boolean => ID.test(key);

export function ownerIn(object: Json, isListed: boolean): Owner | undefined {
  const ids = Object.entries(object).filter(([key, value]) => isIdKey(key) && /string|number/.test(typeof value));
  return ids.length > 0 ? { fields: Object.fromEntries(ids), isListed } : undefined;
}
