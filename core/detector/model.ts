import type { Setting } from './setting.ts';

/** What scores a text's wording. */
export interface Weights {
  /** See `table.ts`. */
  table: string;
  /** See `concepts.ts`. */
  concepts: string;
  /** The log-odds of one step of weight. */
  step: number;
  bias: number;
}

/** What training produces. */
export interface Model extends Weights {
  /** The strength from which a text is flagged. */
  thresholds: Record<Setting, number>;
}
