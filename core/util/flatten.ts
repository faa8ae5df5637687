const MAX_DEPTH = 32;
const MAX_LEAVES = 2000;

export interface Leaf {
  /** Such as `message.to[0]`. */
  name: string;
  value: string;
}

/** Every value in a JSON structure. What lies too deep or too far on is kept too, as text. */
export function flatten(root: unknown): Leaf[] {
  const leaves: Leaf[] = [];
  const visit = (value: unknown, name: string, depth: number): void => {
    const entries = typeof value === 'object' && value !== null ? Object.entries(value) : [];
    if (entries.length === 0 || depth >= MAX_DEPTH || leaves.length + entries.length > MAX_LEAVES) {
      leaves.push({ name, value: typeof value === 'string' ? value : (JSON.stringify(value) ?? '') });
      return;
    }
    for (const [key, inner] of entries) {
      visit(inner, Array.isArray(value) ? `${name}[${key}]` : name ? `${name}.${key}` : key, depth + 1);
    }
  };
  visit(root, '', 0);
  return leaves;
}
