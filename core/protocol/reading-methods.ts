import type { UiMethod } from './ui.ts';

export const READING_MINUTES = 5;

/** All that a reading pass opens. None of it may loosen anything. */
export const READING_METHODS: ReadonlySet<UiMethod> = new Set<UiMethod>([
  'reading.check',
  'dashboard.detections',
  'dashboard.record',
  'dashboard.tasks',
  'dashboard.tree',
  'quarantine.read',
  'audit.page',
  'approvals.list',
  'approvals.shown',
  'approvals.evidence',
  'results.waiting',
  'results.read',
  'memory.list',
  'memory.digest',
]);
