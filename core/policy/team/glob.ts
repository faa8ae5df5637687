/** Whether a wildcard may stand for a character. */
export type Reach = (wildcard: '*' | '**', character: string) => boolean;

/** Follows every way through the pattern at once, so that no value can make it backtrack. */
export function matchesGlob(pattern: string, value: string, reaches: Reach): boolean {
  if (!pattern.includes('*')) return pattern === value;
  const tokens = pattern.match(/\*+|[^*]/gu) ?? [];
  const isWild = (place: number): boolean => tokens[place]?.startsWith('*') === true;
  const arriveAt = (place: number): number[] => (isWild(place) ? [place, place + 1] : [place]);
  let places = arriveAt(0);
  for (const character of value) {
    const next = places.flatMap((place) => {
      if (!isWild(place)) return tokens[place] === character ? arriveAt(place + 1) : [];
      return reaches(tokens[place] === '*' ? '*' : '**', character) ? arriveAt(place) : [];
    });
    if (next.length === 0) return false;
    places = [...new Set(next)];
  }
  return places.includes(tokens.length);
}
