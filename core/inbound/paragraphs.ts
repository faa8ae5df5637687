/** Shorter paragraphs are read together, since an instruction can be spread over several. */
const SHORTEST = 200;
const LONGEST = 16_000;
/** So that no sentence is lost in the cut. */
const OVERLAP = 600;

/** A text in stretches of a passage's size, so that a trap casts no suspicion on a whole file's addresses. */
export function paragraphsOf(text: string): string[] {
  const paragraphs: string[] = [];
  let gathered = '';
  for (const paragraph of text.split(/\n\r?\n/)) {
    gathered = gathered ? `${gathered}\n\n${paragraph}` : paragraph;
    if (gathered.length < SHORTEST) continue;
    paragraphs.push(gathered);
    gathered = '';
  }
  return [...paragraphs, gathered].flatMap((paragraph) =>
    Array.from({ length: Math.ceil(paragraph.length / LONGEST) }, (_, part) =>
      paragraph.slice(Math.max(0, part * LONGEST - OVERLAP), (part + 1) * LONGEST),
    ),
  );
}
