// npm run dev: the demo in a window, with the extension built and installed again whenever its source changes.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { watch } from 'node:fs';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { serveDemo } from '../demo/serve.ts';
import { stageExtension } from '../gateway/browser/extension.ts';
import { launchBrowser } from '../gateway/browser/launch.ts';

const SOURCES = ['core', 'content', 'documents', 'background', 'popup', 'options', 'held', 'ui'];
const PROFILE = '.cache/dev-profile';
/** An editor saves several files at once. */
const SETTLE_MS = 200;

const { values } = parseArgs({ options: { headless: { type: 'boolean', default: false } } });

async function build(): Promise<boolean> {
  const [code] = await once(spawn(process.execPath, ['scripts/build.mjs', 'chrome'], { stdio: 'inherit' }), 'exit');
  return code === 0;
}

if (!(await build())) process.exit(1);
const site = await serveDemo();
const { browser, link, close } = await launchBrowser('chrome', { headless: values.headless, profile: PROFILE });
const page = (await browser.pages())[0] ?? (await browser.newPage());
await page.goto(site.home);
console.log('Watching for changes. Close the browser, or press Ctrl-C, to stop.');

async function reload(): Promise<void> {
  if (!(await build())) return;
  await browser.installExtension(await stageExtension('chrome', resolve(PROFILE), link.address));
  await page.reload();
  console.log('Reloaded.');
}

let reloading = Promise.resolve();
let timer: NodeJS.Timeout | undefined;
for (const folder of SOURCES)
  watch(folder, { recursive: true }, () => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      reloading = reloading.then(reload).catch(console.error);
    }, SETTLE_MS);
  });

await new Promise((done) => browser.once('disconnected', done));
await close();
process.exit();
