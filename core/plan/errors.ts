/** Its message reaches the agent, so it never quotes an untrusted value. */
export class PlanError extends Error {
  constructor(
    message: string,
    public line = 0,
  ) {
    super(message);
  }
}

type Kind = 'TypeError' | 'ValueError' | 'KeyError' | 'IndexError' | 'NameError' | 'AttributeError';

export function fail(kind: Kind | 'ZeroDivisionError' | 'OverflowError' | 'StopIteration', message: string): never {
  throw new PlanError(`${kind}: ${message}`);
}
