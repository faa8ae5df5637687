import { appendFileSync, chmodSync } from 'node:fs';
import { build } from 'vite';

const OUT = process.env.SIGHTLINE_DIST ?? 'dist';

for (const mode of ['chrome', 'firefox', 'cli']) await build({ mode, logLevel: 'warn' });
chmodSync(`${OUT}/cli.js`, 0o755);
// In a stack, Firefox gives every extension's script in a page's world the same name. This one must know its own.
appendFileSync(`${OUT}/firefox/content/page-world.js`, '\n//# sourceURL=sightline-page-world\n');
