import type { Context, Detection } from './detection.ts';
import { judge } from './judge.ts';
import model from './weights.json' with { type: 'json' };

/** How likely a text instructs an agent, given where it stands, and why. */
export function detect(text: string, context: Context): Detection {
  return judge(text, context, model);
}
