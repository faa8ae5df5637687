import * as v from 'valibot';

const GAP_RANGE = 'Enter a share between 0% and 100%.';

export const SettingsSchema = v.object({
  /** The share of camouflaged prose, 0 to 1, above which a page needs caution. */
  gapThreshold: v.pipe(v.number(GAP_RANGE), v.minValue(0, GAP_RANGE), v.maxValue(1, GAP_RANGE)),
});
export type Settings = v.InferOutput<typeof SettingsSchema>;

export const DEFAULT_SETTINGS: Settings = { gapThreshold: 0.05 };

/** Every setting must say which way is looser, since only the operator may move it that way. */
const IS_LOOSER: { [Name in keyof Settings]: (before: Settings, after: Settings) => boolean } = {
  gapThreshold: (before, after) => after.gapThreshold > before.gapThreshold,
};

export function loosens(before: Settings, after: Settings): boolean {
  return Object.values(IS_LOOSER).some((isLooser) => isLooser(before, after));
}
