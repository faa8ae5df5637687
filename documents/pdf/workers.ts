const IDLE_MS = 10_000;

export const shipped = (path: string): string => new URL(`/pdfjs/${path}`, location.href).href;

/** Starting a worker costs more than reading a short file. */
let spare: Worker | undefined;
let idleTimer: ReturnType<typeof setTimeout> | undefined;

export function takeWorker(): Worker {
  const worker = spare ?? new Worker(shipped('worker.js'), { type: 'module' });
  spare = undefined;
  return worker;
}

function dropSpare(): void {
  clearTimeout(idleTimer);
  spare?.terminate();
  spare = undefined;
}

/** Only for a worker that has closed its file cleanly. */
export function releaseWorker(worker: Worker): void {
  dropSpare();
  spare = worker;
  idleTimer = setTimeout(dropSpare, IDLE_MS);
}
