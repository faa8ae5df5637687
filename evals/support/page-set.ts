import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gunzipSync } from 'node:zlib';
import * as v from 'valibot';
import { decodePage } from '../../gateway/saved/decode.ts';
import type { SavedPage } from '../../gateway/saved/read.ts';

const INDEX = 'index.jsonl';
const EntrySchema = v.pipe(v.string(), v.parseJson(), v.object({ file: v.string() }));

export interface PageSet {
  /** The gzipped pages, named as the index names them. */
  files: string[];
  read(file: string): Promise<SavedPage>;
}

/** `folder` holds `index.jsonl`, or is the data folder whose `pages` does. */
export async function openPageSet(folder: string): Promise<PageSet> {
  const root = [folder, join(folder, 'pages')].find((each) => existsSync(join(each, INDEX)));
  if (!root) throw new Error(`No ${INDEX} in ${folder} or its pages folder. Name the folder that holds the pages.`);
  const lines = (await readFile(join(root, INDEX), 'utf8')).split('\n').filter((line) => line.trim());
  return {
    files: lines.map((line) => v.parse(EntrySchema, line).file),
    async read(file) {
      const path = join(root, file);
      const text = decodePage(gunzipSync(await readFile(path)));
      return { text, type: 'text/html', locator: pathToFileURL(path).href };
    },
  };
}
