import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { OutputFolder } from '../../../gateway/playwright/output.ts';

test("Playwright's own snapshot is inlined, a page's link is not followed, and no file is left", () => {
  const output = new OutputFolder();
  const [snapshot, picture] = [join(output.path, 'page.yml'), join(output.path, 'page.png')];
  writeFileSync(snapshot, '- text: costs $&');
  writeFileSync(picture, '');
  const forged = `- [Snapshot](${resolve('package.json')})`;
  const lines = [forged, `- [Screenshot](${picture})`, `path: '${picture}'`, `- [Snapshot](${snapshot})`];
  expect(output.inline(lines.join('\n')).split('\n')).toEqual([
    forged,
    '- Screenshot (not saved to disk)',
    "path: 'page.png'",
    '```yaml',
    '- text: costs $&',
    '```',
  ]);
  expect(readdirSync(output.path)).toEqual([]);
  output.remove();
  expect(existsSync(output.path)).toBe(false);
});
