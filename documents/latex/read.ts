import type { Reader } from '../reader.ts';
import { readSource, sourceOf } from '../text/source.ts';
import { unseenInLatex } from './walk.ts';

export const readLatex: Reader = async (bytes, context) => {
  const source = sourceOf(bytes);
  return readSource(source, unseenInLatex(source), context);
};
