// npm runs this when it installs from a git address, where nothing is built yet.
import { existsSync } from 'node:fs';

if (!existsSync('dist/cli.js') && existsSync('node_modules/vite')) await import('./build.mjs');
