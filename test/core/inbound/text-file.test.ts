import { expect, test } from 'vitest';
import { Findings } from '../../../core/inbound/findings.ts';
import { Sanitiser } from '../../../core/inbound/sanitiser.ts';
import { readFile } from '../../../documents/read-file.ts';
import { HARMLESS } from '../../content/hiding-ways.ts';
import { paper } from '../../documents/text-twins.ts';

const readers = {
  html: () => Promise.reject(new Error('No layout')),
  file: (request) => readFile(request, () => {}),
};

test.each([
  ['a.tex', paper(`% ${HARMLESS}`), true],
  ['a.tex', paper(`\\iffalse\n${HARMLESS}\n\\fi`), false],
  ['a.tex', paper(`\\begin{comment}\n${HARMLESS}\n\\end{comment}`), false],
  ['a.tex', paper('Boats leave at nine.') + HARMLESS, false],
  ['a.md', `# Boats\n\n[//]: # (${HARMLESS})\n`, false],
])(
  'with the detector off, of the comments of %s only an ordinary one of a paper stays (%#)',
  async (fileName, text, stays) => {
    const sanitiser = new Sanitiser(new Findings(), { profile: 'strict', detector: false, readers, fileName });
    const kept = await sanitiser.object({ type: 'text', text });
    expect(kept.text).toContain(text.slice(0, 7));
    expect(String(kept.text).includes(HARMLESS)).toBe(stays);
  },
);
