import { Findings } from '../../core/inbound/findings.ts';
import { Sanitiser } from '../../core/inbound/sanitiser.ts';
import type { Reader } from '../reader.ts';
import { sourceOf } from './source.ts';

/** Field by field, as a tool's result is read. */
export const readJson: Reader = async (bytes, { detector, inner }) => {
  const findings = new Findings();
  const sanitiser = new Sanitiser(findings, {
    profile: 'strict',
    detector,
    readers: {
      html: async (request) => (await import('../html/read.ts')).readHtml(request),
      file: (file) => inner(file.bytes, file.name),
    },
    readsTextAsFiles: false,
  });
  const text = await sanitiser.text(sourceOf(bytes), '$');
  return { text, passages: findings.passages, gaps: [...findings.gaps] };
};
