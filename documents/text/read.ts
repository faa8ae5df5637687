import { decodeText } from '../../core/files/decode.ts';
import { Findings } from '../../core/inbound/findings.ts';
import { findInvisibleMessage } from '../../core/text/invisible.ts';
import type { Reader } from '../reader.ts';

export const readText: Reader = async (bytes) => {
  const text = decodeText(bytes);
  const findings = new Findings();
  findings.addText(text, 'the text');
  return { text: findInvisibleMessage(text)?.cleaned ?? text, passages: findings.passages, gaps: [] };
};
