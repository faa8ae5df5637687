import { chmodSync } from 'node:fs';
import { build } from 'vite';

for (const mode of ['chrome', 'firefox', 'cli']) await build({ mode, logLevel: 'warn' });
chmodSync(`${process.env.SIGHTLINE_DIST ?? 'dist'}/cli.js`, 0o755);
