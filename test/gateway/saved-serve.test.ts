import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { readSaved } from '../../gateway/saved/read.ts';
import { serveSavedPage } from '../../gateway/saved/serve.ts';
import { scratchFolder } from '../support/scratch.ts';

it("serves only what dresses the page, and only from the page's folder", async () => {
  const folder = scratchFolder({ 'site/page.html': '<p>Hi', 'site/a.css': '', 'site/keys.json': '', 'above.css': '' });
  symlinkSync(join(folder, 'above.css'), join(folder, 'site/link.css'));
  const { url, close } = await serveSavedPage(await readSaved(join(folder, 'site/page.html')));
  onTestFinished(close);
  const status = async (path: string, referer = url) =>
    (await fetch(new URL(path, url), { headers: { referer } })).status;

  expect(await status('a.css?v=2')).toBe(200);
  expect(await status('/a.css')).toBe(200);
  expect(await status('/a.css', 'http://other.test/')).toBe(404);
  for (const path of ['keys.json', '..%2Fabove.css', 'link.css', '%zz']) expect(await status(path), path).toBe(404);
});
