export interface Stretch {
  start: number;
  end: number;
}

export interface Edit extends Stretch {
  text: string;
}

/** In order and apart. Edits that overlap are merged into the first. */
export function settleEdits(edits: readonly Edit[]): Edit[] {
  const settled: Edit[] = [];
  for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start || b.end - a.end)) {
    const last = settled.at(-1);
    if (last && start < last.end) last.end = Math.max(last.end, end);
    else settled.push({ start, end, text });
  }
  return settled;
}

/** All that no edit touches stays as it was. */
export function applyEdits(source: string, edits: readonly Edit[]): string {
  let result = '';
  let position = 0;
  for (const { start, end, text } of settleEdits(edits)) {
    result += source.slice(position, start) + text;
    position = end;
  }
  return result + source.slice(position);
}

export const shiftEdits = (edits: readonly Edit[], by: number): Edit[] =>
  edits.map(({ start, end, text }) => ({ start: start + by, end: end + by, text }));

/** The edits that turn the edited source back into the source. */
export function invertEdits(source: string, edits: readonly Edit[]): Edit[] {
  let shift = 0;
  return settleEdits(edits).map(({ start, end, text }) => {
    const at = start + shift;
    shift += text.length - (end - start);
    return { start: at, end: at + text.length, text: source.slice(start, end) };
  });
}

/** The edits to a source that do what `first` does, and then `second`. Edits that touch become one. */
export function chainEdits(source: string, first: readonly Edit[], second: readonly Edit[]): Edit[] {
  if (first.length + second.length === 0) return [];
  const between = applyEdits(source, first);
  const steps = [
    ...invertEdits(source, first).map((edit) => ({ ...edit, isUndo: true })),
    ...settleEdits(second).map((edit) => ({ ...edit, isUndo: false })),
  ].sort((a, b) => a.start - b.start);
  const groups: (Stretch & { growth: number; forward: Edit[] })[] = [];
  for (const step of steps) {
    let group = groups.at(-1);
    if (!group || step.start > group.end) {
      group = { start: step.start, end: step.end, growth: 0, forward: [] };
      groups.push(group);
    }
    group.end = Math.max(group.end, step.end);
    if (step.isUndo) group.growth += step.text.length - (step.end - step.start);
    else group.forward.push(step);
  }
  let shift = 0;
  const chained = groups.map(({ start, end, growth, forward }) => {
    const text = applyEdits(between.slice(start, end), shiftEdits(forward, -start));
    const edit = { start: start + shift, end: end + shift + growth, text };
    shift += growth;
    return edit;
  });
  return chained.filter(({ start, end, text }) => source.slice(start, end) !== text);
}

/** For a text that differs from its source only by characters that are gone. */
export function deletionsBetween(source: string, rest: string): Edit[] {
  const edits: Edit[] = [];
  let [start, kept] = [0, 0];
  for (const character of source) {
    const [last, end] = [edits.at(-1), start + character.length];
    if (rest.startsWith(character, kept)) kept += character.length;
    else if (last?.end === start) last.end = end;
    else edits.push({ start, end, text: '' });
    start = end;
  }
  return edits;
}
