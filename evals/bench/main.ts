// Measures the main thread's CPU time to load real pages, with and without Sightline, in Chromium.
// The pages' scripts and the network are off, so the bare page costs less than it would on the web.
// npm run bench -- [FOLDER] [--limit N] [--every N] [--rounds N] [--only TEXT]...
import { readFile, stat } from 'node:fs/promises';
import { cpus } from 'node:os';
import { join } from 'node:path';
import * as v from 'valibot';
import { EXIT, parseCommandLine, wholeNumberOption } from '../../gateway/commands/command.ts';
import { messageOf } from '../../gateway/errors.ts';
import { serveSavedPage } from '../../gateway/saved/serve.ts';
import { BrowserPair } from '../support/browser-pair.ts';
import { choosePages, PAGE_OPTIONS } from '../support/choose-pages.ts';
import { type LoadTimes, leastLoadTimes } from './load-time.ts';
import { summaryLines } from './summary.ts';

const BUILD = join(process.env.SIGHTLINE_DIST ?? 'dist', 'chrome');
const MAX_ROUNDS = 100;
const ManifestSchema = v.pipe(
  v.string(),
  v.parseJson(),
  v.object({ content_scripts: v.array(v.object({ js: v.array(v.string()) })) }),
);

async function contentScriptBytes(): Promise<number> {
  const manifest = v.parse(ManifestSchema, await readFile(join(BUILD, 'manifest.json'), 'utf8'));
  const files = await Promise.all(
    manifest.content_scripts.flatMap(({ js }) => js).map((file) => stat(join(BUILD, file))),
  );
  return files.reduce((sum, { size }) => sum + size, 0);
}

async function main(args: string[]): Promise<number> {
  const { values, positionals } = parseCommandLine(args, { ...PAGE_OPTIONS, rounds: { type: 'string', default: '3' } });
  const rounds = wholeNumberOption('--rounds', values.rounds, MAX_ROUNDS);
  const { files, read } = await choosePages(values, positionals[0]);
  const bytes = await contentScriptBytes();
  const pair = new BrowserPair();
  const times: LoadTimes[] = [];
  console.log('bare ms  guarded ms  ratio  page');
  try {
    for (const file of files) {
      const server = await serveSavedPage(await read(file));
      try {
        const { bare, guarded } = await leastLoadTimes(pair, server.url, rounds);
        times.push({ bare, guarded });
        const columns = [
          bare.toFixed(0).padStart(7),
          guarded.toFixed(0).padStart(10),
          (guarded / bare).toFixed(2).padStart(5),
        ];
        console.log([...columns, file].join('  '));
      } catch (error) {
        console.log(`${file}: not measured: ${messageOf(error)}`);
      } finally {
        server.close();
      }
    }
  } finally {
    await pair.close();
  }
  if (times.length === 0) throw new Error('No page could be measured.');
  console.log(`\n${times.length} of ${files.length} pages, least of ${rounds} loads each, on ${cpus()[0]?.model}`);
  for (const line of summaryLines(times)) console.log(line);
  console.log(`content scripts        ${(bytes / 1000).toFixed(0)} KB (under 400)`);
  return times.length === files.length ? 0 : EXIT.error;
}

process.exitCode = await main(process.argv.slice(2)).catch((error: unknown) => {
  console.error(messageOf(error));
  return EXIT.error;
});
