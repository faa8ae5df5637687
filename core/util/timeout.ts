export class DeadlineError extends Error {}

export const sleep = (ms = 0): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

/** Gives `fallback` if `work` takes longer than `ms`. The work itself is not cancelled. */
export function withTimeout<Result, const Fallback>(
  work: Promise<Result>,
  ms: number,
  fallback: Fallback,
): Promise<Result | Fallback> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(resolve, ms, fallback);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** As `withTimeout`, but rejects with `message`. */
export async function withDeadline<Result>(
  work: Promise<Result>,
  ms: number,
  message: string | (() => string),
): Promise<Result> {
  const done = await withTimeout(
    work.then((result) => ({ result })),
    ms,
    undefined,
  );
  if (!done) throw new DeadlineError(typeof message === 'string' ? message : message());
  return done.result;
}
