import { VERDICTS, type Verdict } from '../../model/record.ts';

export const SOURCES = ['user', 'literal', 'tool', 'computed'] as const;

/** Where a value came from. What holds for any ancestor is repeated here, so that no check walks the graph. */
export interface Origin {
  readonly source: (typeof SOURCES)[number];
  readonly line: number;
  readonly parents: readonly Origin[];
  /** For a tool's result. */
  readonly tool?: string;
  readonly recordId?: string;
  /** Whether a tool's result went into it. */
  readonly isUntrusted: boolean;
  /** The worst verdict of the results in it. */
  readonly verdict: Verdict;
  /** The services whose private data went into it. */
  readonly privateTo: readonly string[];
  /** The kind of a secret that went into it. */
  readonly secret: string | undefined;
}

const NONE: readonly never[] = [];

export function literalOrigin(source: 'user' | 'literal', line: number): Origin {
  return {
    source,
    line,
    parents: NONE,
    isUntrusted: false,
    verdict: 'trusted',
    privateTo: NONE,
    secret: undefined,
  };
}

export function computed(line: number, parents: readonly Origin[]): Origin {
  let isUntrusted = false;
  let verdict: Verdict = 'trusted';
  let privateTo: readonly string[] = NONE;
  let secret: string | undefined;
  for (const parent of parents) {
    if (!parent.isUntrusted) continue;
    isUntrusted = true;
    secret ??= parent.secret;
    if (VERDICTS.indexOf(parent.verdict) > VERDICTS.indexOf(verdict)) verdict = parent.verdict;
    if (parent.privateTo !== privateTo && parent.privateTo.length > 0)
      privateTo = privateTo.length > 0 ? [...new Set([...privateTo, ...parent.privateTo])] : parent.privateTo;
  }
  return { source: 'computed', line, parents, isUntrusted, verdict, privateTo, secret };
}

export function joined(line: number, origin: Origin, other: Origin | undefined): Origin {
  const isKnown = !other || other === origin || (origin.parents.length < 4 && origin.parents.includes(other));
  return isKnown ? origin : computed(line, [origin, other]);
}
