/** Text or a pattern to find in one line of a snapshot, such as `button "Save"`. */
export type Pattern = string | RegExp;

/** In a list, each pattern is looked for below the line that the one before it matched. */
export type Description = Pattern | Pattern[];

/** An icon font's glyphs stand in the names of controls, and mean nothing to a reader. */
const ICONS = /\p{Private_Use} ?/gu;

/** The tree in a tool's result, if it has one. */
export const snapshotIn = (result: string): string | undefined => /^```yaml\n([\s\S]*?)^```$/m.exec(result)?.[1];

export function findLine(snapshot: string, description: Description): string | undefined {
  const lines = snapshot.replace(ICONS, '').split('\n');
  let at = -1;
  for (const pattern of [description].flat()) {
    const matches = (line: string): boolean =>
      typeof pattern === 'string' ? line.includes(pattern) : pattern.test(line);
    const after = at;
    at = lines.findIndex((line, index) => index > after && matches(line));
    if (at < 0) return undefined;
  }
  return lines[at];
}

export const referenceIn = (line: string): string | undefined => /\[ref=(\w+)\]/.exec(line)?.[1];
