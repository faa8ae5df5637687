export * from './settings/loosening.ts';
export * from './settings/paused.ts';
export * from './settings/schema.ts';
