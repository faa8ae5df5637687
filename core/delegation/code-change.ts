import { type Action, isWrite } from '../model/action.ts';
import { wordsOf } from '../text/words.ts';

const NOT_CODE = /\.(?:txt|md|rst|log|csv|tsv|pdf|docx?|xlsx?|eml|png|jpe?g|gif|webp)$/i;
const CHANGES_CODE = / (?:commit|patch|push|merge|rebase|diff|pull request|mr|command|shell|bash|exec) /;

/** In doubt a written file is code, and a command changes some. */
export function changesCode(action: Action): boolean {
  if (!isWrite(action) || action.tool?.isOwnBrowser) return false;
  const paths = action.fields.filter(({ aim }) => aim === 'path');
  return CHANGES_CODE.test(wordsOf(action.via)) || paths.some(({ value }) => !NOT_CODE.test(value));
}
