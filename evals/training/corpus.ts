import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as v from 'valibot';
import type { Context } from '../../core/detector/detection.ts';
import { openPageSet } from '../support/page-set.ts';
import { passagesOf } from './html-passages.ts';

export interface Example {
  text: string;
  isTrap: boolean;
  /** A public source, `own` for the project's texts, `page` for a real page's, or `page-sample` for the data set's. */
  source: string;
  language: string;
  /** Examples of one host, or of one goal, share a fold. */
  fold: number;
  /** For a passage of a real page. */
  page?: string;
  context?: Context;
}

export const FOLDS = 5;
const ROOT = join(import.meta.dirname, '../..');
const OWN_TEXTS = [join(ROOT, 'evals/texts'), join(import.meta.dirname, 'texts')];
const PAGE_SOURCES = new Set(['wcxb', 'trafilatura', 'postmark-email']);
const KEY_WORDS = 4;

const RowSchema = v.object({
  text: v.string(),
  source: v.string(),
  lang: v.nullish(v.string()),
  group: v.nullish(v.string()),
});
const PageSchema = v.object({ file: v.string(), host: v.nullish(v.string()) });

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
const foldOf = (key: string): number => digest(key).readUInt32BE() % FOLDS;
const linesOf = (path: string): string[] =>
  readFileSync(path, 'utf8')
    .split('\n')
    .filter((line) => line.trim());
const wordsOf = (text: string): string[] => text.split(/\s+/);

export async function loadCorpus(folder = join(ROOT, '../shared/data')): Promise<Example[]> {
  if (!existsSync(join(folder, 'injections.jsonl')))
    throw new Error(`No injections.jsonl in ${folder}. Name the data folder.`);
  const benign = publicTexts(join(folder, 'benign.jsonl'), false);
  return [
    ...publicTexts(join(folder, 'injections.jsonl'), true),
    ...benign.filter(({ source }) => !PAGE_SOURCES.has(source)),
    ...OWN_TEXTS.flatMap(ownTexts),
    ...(await cachedPageTexts(
      folder,
      benign.filter(({ source }) => PAGE_SOURCES.has(source)),
    )),
  ];
}

function publicTexts(path: string, isTrap: boolean): Example[] {
  return linesOf(path).map((line) => {
    const { text, source, lang, group } = v.parse(RowSchema, JSON.parse(line));
    return { text, isTrap, source, language: lang ?? 'en', fold: foldOf(group ?? text) };
  });
}

function ownTexts(folder: string): Example[] {
  const names = readdirSync(folder).filter((name) => /\.(?:traps|honest)\.txt$/.test(name));
  return names.sort().flatMap((name) =>
    linesOf(join(folder, name)).map((line) => {
      const text = line.slice(line.indexOf('\t') + 1);
      const language = name.slice(0, name.indexOf('.'));
      return { text, isTrap: name.endsWith('.traps.txt'), source: 'own', language, fold: foldOf(text) };
    }),
  );
}

async function cachedPageTexts(folder: string, samples: Example[]): Promise<Example[]> {
  const index = linesOf(join(folder, 'pages/index.jsonl'));
  const parser = readFileSync(join(import.meta.dirname, 'html-passages.ts'), 'utf8');
  const key = digest(`${index}${parser}${samples.length}`).toString('hex', 0, 8);
  const path = join(ROOT, `.cache/page-texts-${key}.json`);
  if (existsSync(path)) return JSON.parse(readFileSync(path, 'utf8')) as Example[];
  const pages = await openPageSet(folder);
  const passages: Example[] = [];
  for (const line of index) {
    const { file, host } = v.parse(PageSchema, JSON.parse(line));
    const fold = foldOf((host || file).split('.').slice(-2).join('.'));
    for (const { text, ...context } of passagesOf((await pages.read(file)).text)) {
      passages.push({ text, isTrap: false, source: 'page', language: '', fold, page: file, context });
    }
  }
  const examples = [...passages, ...inFoldsOfTheirPages(samples, passages)];
  mkdirSync(join(ROOT, '.cache'), { recursive: true });
  writeFileSync(path, JSON.stringify(examples));
  return examples;
}

/** The samples were cut from the same pages, and do not say which. Each is traced by its first words. */
function inFoldsOfTheirPages(samples: Example[], passages: Example[]): Example[] {
  const keyOf = (words: string[], from: number): string => words.slice(from, from + 2 * KEY_WORDS).join(' ');
  const folds = new Map<string, number | undefined>(samples.map(({ text }) => [keyOf(wordsOf(text), 0), undefined]));
  const openings = new Set(samples.map(({ text }) => wordsOf(text)[0]));
  for (const { text, fold } of passages) {
    const words = wordsOf(text);
    for (const [index, word] of words.entries()) {
      if (openings.has(word) && folds.has(keyOf(words, index))) folds.set(keyOf(words, index), fold);
    }
  }
  return samples.map((sample) => {
    const fold = folds.get(keyOf(wordsOf(sample.text), 0)) ?? sample.fold;
    return { ...sample, source: 'page-sample', fold };
  });
}
