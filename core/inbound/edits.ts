export interface Stretch {
  start: number;
  end: number;
}

export interface Edit extends Stretch {
  text: string;
}

/** All that no edit touches stays as it was. Edits that overlap are merged into the first. */
export function applyEdits(source: string, edits: readonly Edit[]): string {
  let result = '';
  let position = 0;
  for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start || b.end - a.end)) {
    if (start >= position) result += source.slice(position, start) + text;
    position = Math.max(position, end);
  }
  return result + source.slice(position);
}
