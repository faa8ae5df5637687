import type { Page } from 'puppeteer-core';
import type { Tab } from '../../support/browser-pair.ts';

export interface Activity {
  longestTaskMs: number;
  /** Timer, idle and animation-frame callbacks, whoever set them. */
  callbacks: number;
}

/** Reads what each browser tells in its own way. `page` is the active tab; times are processor time. */
export interface Probe {
  /** Which clock times a single task. */
  taskClock: string;
  /** Call before a load. The function that it returns reads the main thread's milliseconds since. */
  startClock(tab: Tab): Promise<() => Promise<number>>;
  /** What the page's main thread ran during `work`. */
  watch(page: Page, work: () => Promise<unknown>): Promise<Activity>;
  /** After collecting garbage. */
  pageBytes(page: Page): Promise<number>;
  /** After collecting garbage. */
  backgroundBytes(page: Page): Promise<number>;
  backgroundMs(page: Page): Promise<number>;
}
