const written = new WeakMap<Text, string>();

export function markAsOwn(node: Text): Text {
  written.set(node, node.data);
  return node;
}

/** Sightline's own words are not the page's, for as long as the page leaves them as they are. */
export function isOwnText(node: Text): boolean {
  return written.has(node) && written.get(node) === node.data;
}
