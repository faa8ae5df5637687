import { accessSync, constants, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';

export const BROWSERS = ['chrome', 'firefox'] as const;
export type BrowserName = (typeof BROWSERS)[number];

interface Places {
  title: string;
  variable: string;
  commands: string[];
  linux: string[];
  /** Application names. */
  mac: [bundle: string, program: string][];
  /** Relative to the program folders. */
  windows: string[];
}

const PLACES: Record<BrowserName, Places> = {
  chrome: {
    title: 'Chrome or Chromium',
    variable: 'SIGHTLINE_CHROME',
    commands: ['chromium', 'google-chrome', 'google-chrome-stable', 'chromium-browser', 'chrome', 'microsoft-edge'],
    linux: ['/usr/bin/chromium', '/opt/google/chrome/chrome', '/snap/bin/chromium'],
    mac: [
      ['Google Chrome', 'Google Chrome'],
      ['Chromium', 'Chromium'],
      ['Microsoft Edge', 'Microsoft Edge'],
    ],
    windows: [
      'Google/Chrome/Application/chrome.exe',
      'Chromium/Application/chrome.exe',
      'Microsoft/Edge/Application/msedge.exe',
    ],
  },
  firefox: {
    title: 'Firefox',
    variable: 'SIGHTLINE_FIREFOX',
    commands: ['firefox-esr', 'firefox'],
    linux: ['/usr/bin/firefox-esr', '/opt/firefox/firefox', '/snap/bin/firefox'],
    mac: [
      ['Firefox', 'firefox'],
      ['Firefox Developer Edition', 'firefox'],
    ],
    windows: ['Mozilla Firefox/firefox.exe'],
  },
};

export function isBrowserName(name: string): name is BrowserName {
  return Object.hasOwn(PLACES, name);
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function onPath(command: string): string[] {
  const file = process.platform === 'win32' ? `${command}.exe` : command;
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return folders.map((folder) => join(folder, file));
}

function usualPlaces({ linux, mac, windows }: Places): string[] {
  if (process.platform === 'darwin') {
    return ['/Applications', join(homedir(), 'Applications')].flatMap((folder) =>
      mac.map(([bundle, program]) => join(folder, `${bundle}.app/Contents/MacOS`, program)),
    );
  }
  if (process.platform === 'win32') {
    const folders = ['PROGRAMFILES', 'PROGRAMFILES(X86)', 'LOCALAPPDATA'].flatMap((name) => process.env[name] ?? []);
    return windows.flatMap((program) => folders.map((folder) => join(folder, program)));
  }
  return linux;
}

/** A browser named in the environment is never replaced by another. */
export function findBrowser(name: BrowserName): string | undefined {
  const places = PLACES[name];
  const chosen = process.env[places.variable];
  const candidates = chosen
    ? [chosen, ...onPath(chosen)]
    : [...places.commands.flatMap(onPath), ...usualPlaces(places)];
  return candidates.find(isProgram);
}

export function requireBrowser(name: BrowserName): string {
  const path = findBrowser(name);
  if (path) return path;
  const { title, variable } = PLACES[name];
  const chosen = process.env[variable];
  throw new Error(
    chosen
      ? `${variable} is set to ${chosen}, which is not a program.`
      : `${title} was not found. Install it, or set ${variable} to its path.`,
  );
}

/** Chrome, unless only Firefox is installed. */
export function defaultBrowser(): BrowserName {
  return !process.env[PLACES.chrome.variable] && !findBrowser('chrome') && findBrowser('firefox')
    ? 'firefox'
    : 'chrome';
}
