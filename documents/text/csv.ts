import { Findings } from '../../core/inbound/findings.ts';
import { findInvisibleMessage } from '../../core/text/invisible.ts';
import type { Reader } from '../reader.ts';
import { sourceOf } from './source.ts';

const DELIMITERS = [',', ';', '\t', '|'];
const SAMPLE_LENGTH = 8192;
/** Shorter fields are read together, since an instruction can be spread over a row. */
const SHORTEST_ALONE = 40;
const GATHERED_LENGTH = 1000;
const PLAIN_NAME = /^[\p{L}\d_ -]{1,30}$/u;

export interface Field {
  value: string;
  row: number;
  column: number;
}

function delimiterOf(source: string): string {
  const sample = source.slice(0, SAMPLE_LENGTH).replace(/"[^"]*"/g, '');
  const count = (delimiter: string): number => sample.split(delimiter).length;
  return (
    /^sep=(.)\r?\n/i.exec(source)?.[1] ?? DELIMITERS.reduce((best, next) => (count(next) > count(best) ? next : best))
  );
}

/** Loses no text, whatever is wrong with the quotes. */
export function* fieldsOf(source: string, delimiter: string = delimiterOf(source)): Generator<Field> {
  let [row, column, start] = [1, 1, 0];
  let isQuoted = false;
  for (let index = 0; index <= source.length; index++) {
    const character = source[index];
    if (character === '"' && source[start] === '"') isQuoted = !isQuoted;
    const endsRow = character === '\n' || character === '\r';
    if (character !== undefined && (isQuoted || !(endsRow || character === delimiter))) continue;
    const raw = source.slice(start, index);
    yield { value: raw.startsWith('"') ? raw.replace(/^"|"$/g, '').replaceAll('""', '"') : raw, row, column };
    if (source.startsWith('\r\n', index)) index++;
    [row, column, start] = endsRow ? [row + 1, 1, index + 1] : [row, column + 1, index + 1];
  }
}

export const readCsv: Reader = async (bytes) => {
  const source = sourceOf(bytes);
  const findings = new Findings();
  const names: string[] = [];
  let gathered = { text: '', first: 0, last: 0 };
  const flush = (): void => {
    const { text, first, last } = gathered;
    findings.addText(text.trim(), first === last ? `row ${first}` : `rows ${first}–${last}`);
    gathered = { text: '', first: 0, last: 0 };
  };
  for (const { value, row, column } of fieldsOf(source)) {
    if (row === 1 && PLAIN_NAME.test(value)) names[column] = ` (${value})`;
    if (value === '') continue;
    if (value.length >= SHORTEST_ALONE || findInvisibleMessage(value)) {
      findings.addText(value.replace(/\r\n?/g, '\n'), `row ${row}, column ${column}${names[column] ?? ''}`);
      continue;
    }
    const isNewRow = row !== gathered.last;
    if (isNewRow && gathered.text.length > GATHERED_LENGTH) flush();
    gathered = { text: gathered.text + (isNewRow ? '\n' : ' ') + value, first: gathered.first || row, last: row };
  }
  flush();
  return { text: source, edits: [], passages: findings.passages, gaps: [] };
};
