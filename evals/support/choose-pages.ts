import { wholeNumberOption } from '../../gateway/commands/command.ts';
import { openPageSet, type PageSet } from './page-set.ts';

const DEFAULT_FOLDER = '../shared/data';
const MAX_COUNT = 1_000_000;

export const PAGE_OPTIONS = {
  limit: { type: 'string' as const, default: String(MAX_COUNT) },
  every: { type: 'string' as const, default: '1' },
  only: { type: 'string' as const, multiple: true as const, default: [''] },
};

/** The pages that `--only`, `--every` and `--limit` leave, applied in that order. */
export async function choosePages(
  options: { limit: string; every: string; only: string[] },
  folder: string = DEFAULT_FOLDER,
): Promise<PageSet> {
  const every = wholeNumberOption('--every', options.every, MAX_COUNT);
  const limit = wholeNumberOption('--limit', options.limit, MAX_COUNT);
  const pages = await openPageSet(folder);
  const files = pages.files
    .filter((file) => options.only.some((part) => file.includes(part)))
    .filter((_, index) => index % every === 0)
    .slice(0, limit);
  if (files.length === 0) throw new Error('No page matches.');
  return { ...pages, files };
}
