/** So that a flood of copies costs linear time. */
const MOST_COMPARED_IN_A_GROUP = 30;

/** Sources that share a site, a record or a copied text, even through a third, count as one. Counting stops at `enough`. */
export function countIndependent<Source extends { site: string; recordId: string }>(
  sources: Iterable<Source>,
  isCopy: (a: Source, b: Source) => boolean,
  enough = Number.POSITIVE_INFINITY,
): number {
  let groups: Source[][] = [];
  for (const source of sources) {
    const isLinked = (other: Source): boolean =>
      other.site === source.site || other.recordId === source.recordId || isCopy(source, other);
    const linked = groups.filter((group) => group.some(isLinked));
    groups = [
      ...groups.filter((group) => !linked.includes(group)),
      [...linked.flat(), source].slice(0, MOST_COMPARED_IN_A_GROUP),
    ];
    if (groups.length >= enough) break;
  }
  return groups.length;
}
