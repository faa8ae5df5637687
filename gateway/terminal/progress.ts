import { printable, shortened } from './printable.ts';

const SPINNER = '⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏';
const FRAME_MS = 100;
const CLEAR_LINE = '\r\x1b[K';

/** Shows `label` on standard error while `work` runs, if that is a terminal. */
export async function withProgress<T>(label: string, work: Promise<T>): Promise<T> {
  const { stderr } = process;
  if (!stderr.isTTY || process.env.TERM === 'dumb') return work;
  const line = shortened(printable(label), (stderr.columns || 80) - 3);
  let frame = 0;
  const draw = (): boolean => stderr.write(`${CLEAR_LINE}${SPINNER[frame++ % SPINNER.length]} ${line}`);
  draw();
  const timer = setInterval(draw, FRAME_MS);
  try {
    return await work;
  } finally {
    clearInterval(timer);
    stderr.write(CLEAR_LINE);
  }
}
