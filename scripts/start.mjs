import { prepare } from './prepare.mjs';
import { nodeOrExit } from './run.mjs';

prepare('one');
nodeOrExit('--import=tsx', 'demo/main.ts', ...process.argv.slice(2));
