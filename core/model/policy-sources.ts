import * as v from 'valibot';

const MAX_POLICY_LENGTH = 200_000;

export const PolicyTextSchema = v.pipe(
  v.string(),
  v.maxLength(MAX_POLICY_LENGTH, 'A policy can have at most 200,000 characters.'),
);

/** What a team wrote: the text of a tool policy, the text of Cedar policies, and the address of an OPA rule. */
export interface PolicySources {
  policy?: string | undefined;
  cedar?: string | undefined;
  opa?: string | undefined;
}

export function positionIn(text: string, offset: number): string {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return `line ${lines.length}, column ${(lines.at(-1)?.length ?? 0) + 1}`;
}
