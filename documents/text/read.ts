import type { Reader } from '../reader.ts';
import { readSource, sourceOf } from './source.ts';
import { masked, unseenAt } from './unseen.ts';

const ESCAPE = '\x1b';
const CONCEALED = new RegExp(`${ESCAPE}\\[(?:0;)?8m([^${ESCAPE}]*)`, 'g');

export const readText: Reader = async (bytes, context) => {
  const source = sourceOf(bytes);
  const unseen = Array.from(source.matchAll(CONCEALED), ({ 0: whole, 1: text = '', index }) =>
    unseenAt(source, index + whole.length - text.length, index + whole.length, masked('concealed by a terminal code')),
  );
  return readSource(source, unseen, context);
};
