// Fails if a layer of the background imports one above it, or if folders of core/ or background/ import in a circle.
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';

const LAYERS = ['platform', 'storage', 'tasks', 'decisions', 'ingest', 'guards', 'agents', 'admin', 'api'];
const ROOTS = ['core', 'background'];
const RELATIVE_IMPORT = /(?:from |import ?\(?)'(\.[^']+)'/g;

/** The folder that counts as one unit: `core/policy`, or `background/guards/network`. A file above those is its own. */
function unitOf(file: string): string {
  const parts = file.split('/');
  if (parts.length === 2) return file;
  return parts.slice(0, parts[0] === 'core' ? 2 : Math.min(3, parts.length - 1)).join('/');
}

/** The entry file is above every layer, and the other top-level folders are below them. */
function heightOf(file: string): number {
  const [root, layer = ''] = file.split('/');
  if (root !== 'background') return -1;
  return LAYERS.includes(layer) ? LAYERS.indexOf(layer) : LAYERS.length;
}

const problems: string[] = [];
const imports = new Map<string, Set<string>>();

for (const root of ROOTS)
  for (const name of readdirSync(root, { recursive: true, encoding: 'utf8' })) {
    if (!name.endsWith('.ts')) continue;
    const file = `${root}/${name.replaceAll('\\', '/')}`;
    if (heightOf(file) === LAYERS.length && file !== 'background/background.ts')
      problems.push(`${file} is in no layer.`);
    for (const [, path = ''] of readFileSync(file, 'utf8').matchAll(RELATIVE_IMPORT)) {
      const target = posix.join(posix.dirname(file), path);
      if (root === 'background' && heightOf(target) > heightOf(file))
        problems.push(`${file} imports ${target}, of a higher layer.`);
      const [from, to] = [unitOf(file), unitOf(target)];
      if (from !== to) imports.set(from, (imports.get(from) ?? new Set()).add(to));
    }
  }

const visited = new Set<string>();
function findCircles(unit: string, path: string[]): void {
  if (path.includes(unit)) problems.push(`A circle: ${[...path.slice(path.indexOf(unit)), unit].join(' > ')}`);
  if (visited.has(unit)) return;
  visited.add(unit);
  for (const next of imports.get(unit) ?? []) findCircles(next, [...path, unit]);
}
for (const unit of imports.keys()) findCircles(unit, []);

for (const problem of problems) console.error(problem);
process.exitCode = problems.length > 0 ? 1 : 0;
