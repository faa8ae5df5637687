import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../../../core/util/errors.ts';
import type { BrowserName } from '../../../gateway/browser/find.ts';
import { serveSavedPage } from '../../../gateway/saved/serve.ts';
import type { BrowserPair, Side, Tab } from '../../support/browser-pair.ts';
import type { PageSet } from '../../support/page-set.ts';
import type { BusyApp } from '../app/serve.ts';
import type { Probe } from '../probes/probe.ts';

/** Covers the work that either side puts off until after the load event. */
const AFTERMATH_MS = 500;

export interface Bench {
  browser: BrowserName;
  pair: BrowserPair;
  probe: Probe;
  pages: PageSet;
  app: BusyApp;
  rounds: number;
  rows: number;
  mutations: number;
  routes: number;
  tabs: number;
}

export interface Finding {
  /** Unset for a figure that has no target. */
  outcome?: 'pass' | 'MISS' | 'ERROR';
  text: string;
}

export type Measure = (bench: Bench) => AsyncGenerator<Finding>;
export type Sides = Record<Side, number>;

export const judged = (isMet: boolean, text: string): Finding => ({ outcome: isMet ? 'pass' : 'MISS', text });
export const added = ({ bare, guarded }: Sides): number => guarded - bare;
export const megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(2)} MB`;
export const bothTimes = ({ bare, guarded }: Sides): string =>
  `${guarded.toFixed(0)} ms against ${bare.toFixed(0)} ms bare`;

export async function loadAndSettle({ load, settle }: Tab): Promise<void> {
  await load();
  await Promise.all([settle(), sleep(AFTERMATH_MS)]);
}

/** The sides take turns to go first. Other work on the machine only adds to a figure, so the least of each is kept. */
export async function leastOfRounds(
  { pair, rounds }: Bench,
  url: string,
  read: (tab: Tab) => Promise<number>,
): Promise<Sides> {
  const least: Sides = { bare: Number.POSITIVE_INFINITY, guarded: Number.POSITIVE_INFINITY };
  const sides: Side[] = ['bare', 'guarded'];
  for (let round = 0; round < rounds; round++) {
    for (const side of sides) least[side] = Math.min(least[side], await pair.inNewTab(side, url, read));
    sides.reverse();
  }
  return least;
}

/** Yields each page's line, and returns the figures of those that could be measured. */
export async function* onRealPages<Figures>(
  { pages }: Bench,
  read: (url: string) => Promise<Figures>,
  describe: (figures: Figures) => string,
): AsyncGenerator<Finding, Figures[]> {
  const all: Figures[] = [];
  for (const file of pages.files) {
    const server = await serveSavedPage(await pages.read(file));
    try {
      const figures = await read(server.url);
      all.push(figures);
      yield { text: `${file}: ${describe(figures)}` };
    } catch (error) {
      yield { outcome: 'ERROR', text: `${file}: ${messageOf(error)}` };
    } finally {
      server.close();
    }
  }
  if (all.length === 0) throw new Error('No page could be measured.');
  return all;
}
