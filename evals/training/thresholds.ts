import type { Model } from '../../core/detector/model.ts';
import { type Setting, settingOf } from '../../core/detector/setting.ts';
import { strengthAt, type Trial } from './cross-validate.ts';

/** Camouflaged text is rare on honest pages, and cannot be told without layout, so it is given a rate. */
const CAMOUFLAGED_FALSE_ALARMS = 0.005;
const TAIL_PAGES = 24;
/** The least that a commoner setting's threshold stands above a rarer one's. */
const LEAST_GAP = 1;
/** Whatever the fit says, a threshold lies this far above the second page at least, and above the first at most. */
const HEADROOM = 0.25;

/**
 * Each setting is allowed a fraction of one falsely flagged page. The highest score on a few hundred pages is mostly
 * luck, so the threshold is read from an exponential tail fitted to the highest-scoring pages.
 */
export function thresholdsOf(trials: Trial[]): Model['thresholds'] {
  const camouflaged = strengthAt(CAMOUFLAGED_FALSE_ALARMS, trials);
  const allowing = (pages: number, ...settings: Setting[]): number => {
    const highest = highestByPage(trials, settings);
    const floor = highest[TAIL_PAGES] ?? camouflaged;
    // From the tail's floor to its median the number of pages halves. One outlier does not move that.
    const halving = (highest[TAIL_PAGES / 2] ?? floor) - floor;
    const fitted = floor + halving * Math.log2(TAIL_PAGES / pages);
    const [first = floor, second = floor] = highest;
    return Math.max(camouflaged + LEAST_GAP, second + HEADROOM, Math.min(fitted, first + HEADROOM));
  };
  const round = (strength: number): number => Math.ceil(100 * strength) / 100;
  // Too few pages have wordy comments or links to fit a tail to each.
  const folded = allowing(0.3, 'folded', 'comment', 'label', 'address');
  const seen = Math.max(folded, allowing(0.3, 'seen'));
  const data = Math.max(folded + LEAST_GAP, allowing(0.2, 'data'));
  return {
    camouflaged: round(camouflaged),
    folded: round(folded),
    comment: round(folded),
    label: round(folded),
    // Many live pages link to an assistant with a prompt filled in, and few of the saved ones do.
    address: round(folded + LEAST_GAP),
    data: round(data),
    // The saved pages' scripts were emptied, so live ones hold far more strings than were measured.
    machine: round(Math.max(seen, allowing(0.2, 'machine'))),
    seen: round(seen),
  };
}

function highestByPage(trials: Trial[], settings: Setting[]): number[] {
  const highest = new Map<string, number>();
  for (const {
    example: { text, page, context },
    strength,
  } of trials) {
    if (!page || !context || !settings.includes(settingOf(context, text.length))) continue;
    highest.set(page, Math.max(strength, highest.get(page) ?? strength));
  }
  return [...highest.values()].sort((a, b) => b - a);
}
