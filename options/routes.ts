import type { ComponentType } from 'preact';
import { AuditPage } from './audit/page.tsx';
import { ApprovalsPage } from './dashboard/approvals.tsx';
import { DetectionsPage } from './dashboard/detections.tsx';
import { MemoriesPage } from './dashboard/memories.tsx';
import { OverviewPage } from './dashboard/overview.tsx';
import { PromotionsPage } from './dashboard/promotions.tsx';
import { QuarantinePage } from './dashboard/quarantine.tsx';
import { SitesPage } from './dashboard/sites.tsx';
import { TasksPage } from './dashboard/tasks.tsx';
import { DataPage } from './data/page.tsx';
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
  { path: 'overview', title: 'Overview', lead: 'What Sightline has caught and held.', group: 'Activity', page: OverviewPage },
  { path: 'detections', title: 'Recent detections', lead: 'Content that was not trusted. Open one to compare what a person sees with what a machine reads.', group: 'Activity', page: DetectionsPage },
  { path: 'tasks', title: 'Tasks', lead: 'What each task met, and what it was stopped from doing.', group: 'Activity', page: TasksPage },
  { path: 'sites', title: 'High-risk sites', lead: 'Domains and origins, by how often they served a trap.', group: 'Activity', page: SitesPage },
  { path: 'approvals', title: 'Approvals', lead: 'Actions that were held for you to decide.', group: 'Review', page: ApprovalsPage },
  { path: 'quarantine', title: 'Quarantine', lead: 'Results that were blocked, and kept from the agent.', group: 'Review', page: QuarantinePage },
  { path: 'promotions', title: 'Memory promotions', lead: 'What agents asked to keep for good.', group: 'Review', page: PromotionsPage },
  { path: 'memories', title: 'Memories', lead: 'What agents remember, and how far it is trusted.', group: 'Review', page: MemoriesPage },
  { path: 'file', title: 'Check a file', lead: 'See what a file hides before an agent reads it.', group: 'Manage', page: FileCheck },
  { path: 'audit', title: 'Audit log', lead: 'Every decision, in a chain of hashes that shows any later change.', group: 'Manage', page: AuditPage },
  { path: 'data', title: 'Your data', lead: 'What Sightline keeps in this browser, and how to move or erase it.', group: 'Manage', page: DataPage },
  { path: 'settings', title: 'Settings', lead: 'An agent can open this page too, so relaxing a setting takes your passphrase or passkey.', group: 'Manage', page: SettingsPage },
];
