import { useState } from 'preact/hooks';
import { messageOf } from '../core/util/errors.ts';

export interface Attempt {
  attempt(request: Promise<unknown>): Promise<void>;
  /** Why the last request failed. Success shows as a change of what is on the screen. */
  refusal?: string;
}

export function useAttempt(): Attempt {
  // An object, so that the same refusal twice still renders, which puts a refused control back.
  const [{ refusal }, setOutcome] = useState<{ refusal?: string }>({});
  return {
    refusal,
    attempt: (request) =>
      request.then(
        () => setOutcome({}),
        (error: unknown) => setOutcome({ refusal: messageOf(error) }),
      ),
  };
}
