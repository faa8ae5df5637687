import { useEffect, useState } from 'preact/hooks';

/** Turns true `delayMs` after it is first given one. */
export function useElapsed(delayMs: number | undefined): boolean {
  const [hasElapsed, setElapsed] = useState(false);
  useEffect(() => {
    const timer = delayMs === undefined ? undefined : setTimeout(() => setElapsed(true), delayMs);
    return () => clearTimeout(timer);
  }, [delayMs]);
  return hasElapsed;
}
