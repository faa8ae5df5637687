import { appendFileSync, chmodSync } from 'node:fs';
import { build } from 'vite';

const OUT = process.env.SIGHTLINE_DIST ?? 'dist';

const modes = process.argv.length > 2 ? process.argv.slice(2) : ['chrome', 'firefox', 'cli'];

for (const mode of modes) await build({ mode, logLevel: 'warn' });
if (modes.includes('cli')) chmodSync(`${OUT}/cli.js`, 0o755);
// In a stack, Firefox gives every extension's script in a page's world the same name. This one must know its own.
if (modes.includes('firefox'))
  appendFileSync(`${OUT}/firefox/content/page-world.js`, '\n//# sourceURL=sightline-page-world\n');
