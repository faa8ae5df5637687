import { escapeUnits, safeJson } from '../text/safe-json.ts';

export const COLUMNS = [
  'sequence',
  'at',
  'kind',
  'taskId',
  'subjectId',
  'summary',
  'details',
  'previousHash',
  'hash',
] as const;
type Column = (typeof COLUMNS)[number];

const NEEDS_APOSTROPHE = /^(?:$|['"\s=+\-@＝＋－＠])/;
/** A spreadsheet that splits at another separator would find the start of a cell here. */
const FORMULA_INSIDE = /(?<=[;,|][\s"]{0,20})[=+\-@＝＋－＠]/g;

/** Reversible, and on one line: JSON's escapes, and an apostrophe before what a spreadsheet would run. */
function cellOf(text: string | undefined): string {
  if (text === undefined) return '';
  const escaped = text
    .split('"')
    .map((piece) => safeJson(piece).slice(1, -1))
    .join('"')
    .replace(FORMULA_INSIDE, escapeUnits);
  return `"${NEEDS_APOSTROPHE.test(escaped) ? "'" : ''}${escaped.replaceAll('"', '""')}"`;
}

export function csvRow(row: Partial<Record<Column, unknown>>): string {
  const textOf = (value: unknown) => (value === undefined || typeof value === 'string' ? value : JSON.stringify(value));
  return COLUMNS.map((column) => cellOf(textOf(row[column]))).join(',');
}

/** Returns the reader of a file's rows, or undefined if `heading` does not name the columns. The reader may throw. */
export function csvReader(heading: string): ((line: string) => Record<string, unknown>) | undefined {
  for (const separator of [',', ';', '\t', '|']) {
    const names = split(heading, separator).map((name) => name.trim().toLowerCase());
    const places = COLUMNS.map((column) => names.indexOf(column.toLowerCase()));
    if (places.includes(-1)) continue;
    return (line) => {
      const cells = split(line, separator);
      const fields = COLUMNS.flatMap((column, at) => {
        const cell = cells[places[at] ?? -1];
        return cell ? [[column, fieldOf(column, cell)]] : [];
      });
      return Object.fromEntries(fields);
    };
  }
  return undefined;
}

function fieldOf(column: Column, cell: string): unknown {
  const text: string = JSON.parse(`"${cell.replace(/^'/, '').replaceAll('"', '\\"')}"`);
  return column === 'sequence' || column === 'details' ? JSON.parse(text) : text;
}

function split(line: string, separator: string): string[] {
  const cells: string[] = [];
  let start = 0;
  let isQuoted = false;
  for (let at = 0; at <= line.length; at++) {
    if (line[at] === '"') isQuoted = !isQuoted;
    else if (at === line.length || (line[at] === separator && !isQuoted)) {
      const cell = line.slice(start, at);
      cells.push(/^".*"$/s.test(cell) ? cell.slice(1, -1).replaceAll('""', '"') : cell);
      start = at + 1;
    }
  }
  return cells;
}
