import type { ComponentType } from 'preact';
import { FileCheck } from './file-check.tsx';
import { SettingsPage } from './settings/page.tsx';

export const GROUPS = ['Activity', 'Review', 'Manage'] as const;

export interface Route {
  /** The page opens at `#/path`. What follows a further slash is its `subject`. */
  path: string;
  /** The link's text and the page's one `h1`. A page's own headings start at `h2`. */
  title: string;
  /** One sentence under the heading. */
  lead?: string;
  /** Without one, the page has no link in the navigation. */
  group?: (typeof GROUPS)[number];
  page: ComponentType<{ subject: string }>;
}

/** The first is the home page. */
// biome-ignore format: one line for each page
export const ROUTES: [Route, ...Route[]] = [
  { path: 'file', title: 'Check a file', lead: 'See what a file hides before an agent reads it.', group: 'Manage', page: FileCheck },
  { path: 'settings', title: 'Settings', lead: 'An agent can open this page too, so relaxing a setting takes your passphrase or passkey.', group: 'Manage', page: SettingsPage },
];
