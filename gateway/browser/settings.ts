import { existsSync } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { LaunchOptions } from 'puppeteer-core';
import type { BrowserName } from './find.ts';

export interface Settings {
  /** Extra flags for the browser. */
  args?: string[];
  firefoxPrefs?: Record<string, unknown>;
  /** Resolve no host name, so that only this machine's own addresses are left. */
  offline?: boolean;
}

const NEVER_PREDICT = 2;

async function chrome(profile: string, { args = [], offline }: Settings): Promise<LaunchOptions> {
  // No content security policy stops `preconnect` and `dns-prefetch`, and no flag does: only this preference.
  const preferences = join(profile, 'Default', 'Preferences');
  if (!existsSync(preferences)) {
    await mkdir(dirname(preferences), { recursive: true });
    await writeFile(preferences, JSON.stringify({ net: { network_prediction_options: NEVER_PREDICT } }));
  }
  return {
    pipe: true,
    enableExtensions: true,
    args: [
      '--disable-component-update',
      '--disable-domain-reliability',
      '--no-default-browser-check',
      '--no-pings',
      // The address bar's pop-ups are web pages, and loading them at start-up costs seconds on a small machine.
      '--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,PreloadTopChromeWebUI',
      // Chrome's sandbox refuses to start as root.
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
      ...(offline ? ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1', '--no-proxy-server'] : []),
      ...args,
    ],
  };
}

async function firefox(_profile: string, { args = [], firefoxPrefs, offline }: Settings): Promise<LaunchOptions> {
  return {
    args,
    extraPrefsFirefox: {
      'network.dns.disablePrefetch': true,
      'network.http.speculative-parallel-limit': 0,
      'network.preconnect': false,
      'network.predictor.enabled': false,
      'network.prefetch-next': false,
      'network.captive-portal-service.enabled': false,
      'network.connectivity-service.enabled': false,
      'network.dns.disabled': Boolean(offline),
      // A temporary add-on is uninstalled at every exit, and would take its records with it.
      'extensions.webextensions.keepStorageOnUninstall': true,
      'extensions.webextensions.keepUuidOnUninstall': true,
      ...firefoxPrefs,
    },
  };
}

/** Prepares the profile, and returns what each browser needs to start quietly. */
export const prepare: Record<BrowserName, (profile: string, settings: Settings) => Promise<LaunchOptions>> = {
  chrome,
  firefox,
};
