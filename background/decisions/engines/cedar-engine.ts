// A service worker has no dynamic import. This is only the glue: the engine itself is fetched on first use.
import loadWasm, * as cedar from '@cedar-policy/cedar-wasm/web';
import { type CedarJudge, compileCedar } from '../../../core/policy/team/cedar.ts';
import type { Engine } from '../../../core/policy/team/consult.ts';

/** The engine never frees a set, so its slots are reused. */
const SLOTS = 16;
const judges = new Map<string, CedarJudge>();
let loading: Promise<unknown> | undefined;

function loaded(): Promise<unknown> {
  loading ??= loadWasm().catch((error: unknown) => {
    loading = undefined;
    throw error;
  });
  return loading;
}

/** Use the result at once, before its slot can be reused. */
function judgeOf(text: string): CedarJudge {
  const known = judges.get(text);
  if (known) return known;
  if (judges.size >= SLOTS) judges.clear();
  const judge = compileCedar(cedar, text, String(judges.size));
  judges.set(text, judge);
  return judge;
}

export async function checkCedar(text: string): Promise<void> {
  await loaded();
  judgeOf(text);
}

export const cedarEngine = (text: string): Engine => ({
  name: 'Cedar',
  objections: (input) => loaded().then(() => judgeOf(text)(input)),
});
