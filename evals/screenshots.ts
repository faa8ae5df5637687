// Compares real pages with and without Sightline, in Chromium with scripts and the network off.
// npm run eval:screenshots -- [FOLDER] [--limit N] [--every N] [--only TEXT]...
import { mkdir, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { messageOf } from '../core/util/errors.ts';
import { EXIT, parseCommandLine } from '../gateway/commands/command.ts';
import type { SavedPage } from '../gateway/saved/read.ts';
import { serveSavedPage } from '../gateway/saved/serve.ts';
import { withProgress } from '../gateway/terminal/progress.ts';
import { BrowserPair } from './support/browser-pair.ts';
import { choosePages, PAGE_OPTIONS } from './support/choose-pages.ts';
import {
  COLOUR_THRESHOLD,
  MAX_CHANGED_PIXELS,
  MAX_HEIGHT,
  noticeableDifference,
  STILL_PICTURES_FLAG,
  shoot,
} from './support/shot.ts';

const IMAGES = '.cache/screenshots';
const MIN_SAME_PERCENT = 99;

const UNSTEADY = 'left out, since two bare loads differ';

/** Says how the page differs, if it does, and then saves its pictures. */
async function compare(pair: BrowserPair, file: string, page: SavedPage): Promise<string | undefined> {
  const folder = join(IMAGES, file.replace(/[^\w-]/g, '_'));
  await rm(folder, { recursive: true, force: true });
  const { url, close } = await serveSavedPage(page);
  try {
    const [bare, guarded] = await Promise.all([
      pair.inNewTab('bare', url, shoot),
      pair.inNewTab('guarded', url, shoot),
    ]);
    const difference = noticeableDifference(bare, guarded);
    if (!difference) return undefined;
    if (noticeableDifference(bare, await pair.inNewTab('bare', url, shoot))) return UNSTEADY;
    await mkdir(folder, { recursive: true });
    for (const [name, { png }] of Object.entries({ bare, guarded, difference })) {
      if (png) await writeFile(join(folder, `${name}.png`), png);
    }
    return `${difference.description}; see ${folder}`;
  } finally {
    close();
  }
}

async function main(args: string[]): Promise<number> {
  const { values, positionals } = parseCommandLine(args, PAGE_OPTIONS);
  const { files, read } = await choosePages(values, positionals[0]);
  console.log(
    `A page differs if its size changes, or over ${MAX_CHANGED_PIXELS} pixels of its top ${MAX_HEIGHT} rows do ` +
      `(pixelmatch threshold ${COLOUR_THRESHOLD}).`,
  );
  const pair = new BrowserPair([STILL_PICTURES_FLAG]);
  let same = 0;
  let steady = 0;
  try {
    for (const [index, file] of files.entries()) {
      const comparing = read(file)
        .then((page) => compare(pair, file, page))
        .catch((error: unknown) => `not compared: ${messageOf(error)}`);
      const fault = await withProgress(`${index + 1}/${files.length}: ${file}`, comparing);
      if (fault) console.log(`${file}: ${fault}`);
      else same++;
      if (fault !== UNSTEADY) steady++;
    }
  } finally {
    await pair.close();
  }
  const percent = (100 * same) / steady;
  const isMet = percent >= MIN_SAME_PERCENT;
  const summary = `${same} of the ${steady} pages that render the same twice look the same: ${percent.toFixed(1)}% (at least ${MIN_SAME_PERCENT}%)`;
  console.log(`${isMet ? 'pass' : 'FAIL'}  ${summary}`);
  return isMet ? 0 : 1;
}

process.exitCode = await main(process.argv.slice(2)).catch((error: unknown) => {
  console.error(messageOf(error));
  return EXIT.error;
});
