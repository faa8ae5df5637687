import { constants } from 'node:os';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

function exitOnSignal(signal: NodeJS.Signals): void {
  process.exit(128 + constants.signals[signal]);
}

/** Runs `cleanUp` when the process ends, also by a signal. Returns a function that cancels this. */
export function onExit(cleanUp: () => void): () => void {
  process.on('exit', cleanUp);
  for (const signal of SIGNALS) process.on(signal, exitOnSignal);
  return () => {
    process.off('exit', cleanUp);
    for (const signal of SIGNALS) process.off(signal, exitOnSignal);
  };
}
