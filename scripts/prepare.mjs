// Runs before anything is installed, so it is plain JavaScript and imports only Node.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { nodeOrExit, ROOT, run } from './run.mjs';

/** @param {string} path */
function readJson(path) {
  try {
    return JSON.parse(readFileSync(join(ROOT, path), 'utf8'));
  } catch {
    return undefined;
  }
}

/** npm writes its own list last, so an interrupted install does not pass for a finished one. */
function packagesMatchLockFile() {
  const installed = readJson('node_modules/.package-lock.json')?.packages ?? {};
  return Object.entries(readJson('package-lock.json').packages).every(
    ([path, { version, optional }]) => path === '' || optional || installed[path]?.version === version,
  );
}

function requireRecentNode() {
  // Vite needs `require` of ES modules, which came with these versions.
  const [major, minor] = process.versions.node.split('.').map(Number);
  if (major > 22 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19)) return;
  console.error(`The build needs Node 20.19, 22.12 or later. This is ${process.versions.node}.`);
  process.exit(1);
}

/**
 * Installs the packages and browsers that are missing, and builds.
 * @param {'one' | 'both'} browsers How many to install where that is possible. One is enough to go on.
 */
export function prepare(browsers) {
  requireRecentNode();
  if (!packagesMatchLockFile()) {
    console.error('Installing packages…');
    // No package needs its install script, and this one's own would build a second time.
    const status = run('npm', ['ci', '--ignore-scripts', '--include=dev', '--no-audit', '--no-fund'], {
      shell: process.platform === 'win32',
    });
    if (status !== 0) process.exit(status);
  }
  nodeOrExit('--import=tsx', 'scripts/browsers.ts', browsers);
  console.error('Building…');
  nodeOrExit('scripts/build.mjs');
}
