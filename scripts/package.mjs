// Makes what is published: a zip for each browser's store, the source that Firefox's store asks for, and the tarball.
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { nodeOrExit, ROOT, run } from './run.mjs';

const OUT = join(ROOT, 'packages');
/** A fixed time, so that the same source gives the same bytes. */
const ZIP_OPTIONS = { mtime: '2026-01-01T00:00:00' };
const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

/** @param {string} command @param {string[]} args */
function runOrExit(command, args) {
  const status = run(command, args, { shell: process.platform === 'win32' });
  if (status !== 0) process.exit(status);
}

/** @param {string} browser */
function zipBuild(browser) {
  const build = join(ROOT, 'dist', browser);
  const paths = readdirSync(build, { recursive: true, encoding: 'utf8' }).filter((path) =>
    statSync(join(build, path)).isFile(),
  );
  const files = paths.sort().map((path) => [path.replaceAll('\\', '/'), readFileSync(join(build, path))]);
  const zip = join(OUT, `sightline-${browser}-${version}.zip`);
  writeFileSync(zip, zipSync(Object.fromEntries(files), ZIP_OPTIONS));
  return zip;
}

process.env.SIGHTLINE_DIST = 'dist';
for (const folder of [OUT, join(ROOT, 'dist')]) rmSync(folder, { recursive: true, force: true });
mkdirSync(OUT);
nodeOrExit('scripts/build.mjs');
zipBuild('chrome');
nodeOrExit('node_modules/web-ext/bin/web-ext.js', 'lint', '--no-config-discovery', '--source-dir', zipBuild('firefox'));
if (run('git', ['diff', '--quiet', 'HEAD']) !== 0)
  console.error('The source archive leaves out what is not committed.');
runOrExit('git', ['archive', '--output', `packages/sightline-source-${version}.zip`, 'HEAD']);
runOrExit('npm', ['pack', '--silent', '--pack-destination', 'packages']);
for (const name of readdirSync(OUT))
  console.log(`packages/${name}  ${(statSync(join(OUT, name)).size / 1e6).toFixed(1)} MB`);
