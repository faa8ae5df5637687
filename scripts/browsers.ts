// Usage: browsers.ts one|both. Installs Debian's browsers where they are missing and this user is allowed to.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { BROWSERS, type BrowserName, findBrowser } from '../gateway/browser/find.ts';

const DEBIAN_PACKAGES: Record<BrowserName, string> = { chrome: 'chromium', firefox: 'firefox-esr' };

const missingBrowsers = (): BrowserName[] => BROWSERS.filter((name) => !findBrowser(name));

function isSystem(id: string): boolean {
  const release = existsSync('/etc/os-release') ? readFileSync('/etc/os-release', 'utf8') : '';
  return new RegExp(`^ID(_LIKE)?=.*\\b${id}\\b`, 'm').test(release);
}

/** Ubuntu's packages of these names are missing, or only point to snaps. */
const hasDebianPackages = (): boolean => isSystem('debian') && !isSystem('ubuntu');

function installCommand(names: BrowserName[]): string {
  const packages = (chrome: string, firefox: string): string =>
    names.map((name) => ({ chrome, firefox })[name]).join(' ');
  if (process.platform === 'darwin') return `brew install --cask ${packages('google-chrome', 'firefox')}`;
  if (process.platform === 'win32') return `winget install ${packages('Google.Chrome', 'Mozilla.Firefox')}`;
  if (isSystem('ubuntu')) return `snap install ${packages('chromium', 'firefox')}`;
  if (isSystem('fedora')) return `dnf install -y ${packages('chromium', 'firefox')}`;
  if (isSystem('arch')) return `pacman -S ${packages('chromium', 'firefox')}`;
  if (isSystem('alpine')) return `apk add ${packages('chromium', 'firefox')}`;
  return `apt-get update && apt-get install -y ${packages(DEBIAN_PACKAGES.chrome, DEBIAN_PACKAGES.firefox)}`;
}

function aptGet(...args: string[]): void {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  spawnSync('apt-get', ['-qq', '-o', 'DPkg::Lock::Timeout=120', ...args], { env, stdio: ['ignore', 'ignore', 2] });
}

function install(names: BrowserName[]): void {
  const packages = names.map((name) => DEBIAN_PACKAGES[name]);
  console.error(`Installing ${packages.join(' and ')}…`);
  aptGet('update');
  // Without a font, text has no size.
  aptGet('install', '-y', '--no-install-recommends', ...packages, 'fonts-liberation');
}

const wanted = process.argv[2] === 'both' ? BROWSERS.length : 1;
const satisfied = (): boolean => BROWSERS.length - missingBrowsers().length >= wanted;

if (!satisfied() && process.getuid?.() === 0 && hasDebianPackages()) install(missingBrowsers());

if (!satisfied()) {
  const missing = missingBrowsers();
  const noneFound = missing.length === BROWSERS.length;
  const problem = noneFound ? 'No browser was found' : `The tests in ${missing.join()} are left out: it was not found`;
  const asWhom = process.platform === 'linux' ? ' as root' : '';
  console.error(`${problem}. To install, run${asWhom}:\n\n  ${installCommand(missing)}\n`);
  // A run that vouches for a commit must cover both.
  if (noneFound || process.env.SIGHTLINE_REQUIRE_BOTH) process.exit(1);
}
