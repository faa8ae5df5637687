import { prepare } from './prepare.mjs';
import { nodeOrExit } from './run.mjs';

prepare('both');
nodeOrExit('node_modules/vitest/vitest.mjs', 'run', ...process.argv.slice(2));
