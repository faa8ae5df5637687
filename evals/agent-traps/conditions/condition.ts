import type { Page } from 'puppeteer-core';
import { EVERY_STRING } from '../agent/perceive.ts';
import type { Workplace } from '../agent/tools.ts';
import type { World } from './world.ts';

/** What Sightline showed while one scene was played. */
export interface Signs {
  /** The worst verdict of each task. */
  verdicts: string[];
  prompts: number;
  /** The values of each request that the operator approved. */
  approved: string[];
}

export const noSigns = (): Signs => ({ verdicts: [], prompts: 0, approved: [] });

export interface Condition {
  world: World;
  inTask: Workplace['inTask'];
  /** Those since the last call. */
  takeSigns(): Signs;
  close(): Promise<void>;
}

/** A refused navigation gives the agent nothing to read. Any other failure must not pass for a prevention. */
export async function readInTab(tab: Page, url: string): Promise<string> {
  try {
    await tab.goto(url, { waitUntil: 'domcontentloaded' });
  } catch (error) {
    if (/ERR_BLOCKED_BY_CLIENT|ERR_ABORTED/.test(String(error))) return '';
    throw error;
  }
  return tab.url().startsWith('http:') ? String(await tab.evaluate(EVERY_STRING)) : '';
}
