import pixelmatch from 'pixelmatch';
import { PNG } from 'pngjs';
import type { Tab } from './browser-pair.ts';

export const MAX_HEIGHT = 8000;
/** On pixelmatch's scale of 0 to 1, where 0.1 is about 26 of 255 grey levels. */
export const COLOUR_THRESHOLD = 0.1;
/** Less than the ink of one letter of body text. */
export const MAX_CHANGED_PIXELS = 20;
/** Holds animated pictures at their first frame. */
export const STILL_PICTURES_FLAG = '--blink-settings=imageAnimationPolicy=2';

export interface Shot {
  png: Buffer;
  /** Of the whole page, even where the picture is cut off. */
  size: string;
}

export interface Difference {
  description: string;
  /** Marks the changed pixels. Missing if the pages differ in size. */
  png?: Buffer;
}

/** Runs in the page. */
function holdStill(): void {
  for (const animation of document.getAnimations()) {
    if (animation.effect?.getComputedTiming().endTime === Number.POSITIVE_INFINITY) animation.cancel();
    else animation.finish();
  }
  for (const drawing of document.querySelectorAll('svg')) {
    drawing.pauseAnimations();
    drawing.setCurrentTime(0);
  }
  // Their movement is the browser's own, which no script can wind back.
  for (const moving of document.querySelectorAll<HTMLElement>('marquee, progress:indeterminate')) {
    moving.style.opacity = '0';
  }
  // The controls of a video that cannot load show a spinner.
  for (const video of document.querySelectorAll('video')) video.controls = false;
  if (document.activeElement instanceof HTMLElement) document.activeElement.style.caretColor = 'transparent';
}

export async function shoot({ page, load, settle }: Tab): Promise<Shot> {
  await load();
  // A focus that `autofocus` gives comes only with the first frame.
  await settle();
  await page.evaluate(holdStill);
  await settle();
  const { width, fullWidth, fullHeight } = await page.evaluate(() => {
    const { scrollWidth, scrollHeight } = document.scrollingElement ?? document.documentElement;
    return { width: innerWidth, fullWidth: scrollWidth, fullHeight: Math.max(innerHeight, scrollHeight) };
  });
  const clip = { x: 0, y: 0, width, height: Math.min(fullHeight, MAX_HEIGHT) };
  const png = Buffer.from(await page.screenshot({ clip, optimizeForSpeed: true }));
  return { png, size: `${fullWidth}×${fullHeight}` };
}

export function noticeableDifference(before: Shot, after: Shot): Difference | undefined {
  if (before.size !== after.size) return { description: `its size changed from ${before.size} to ${after.size}` };
  if (before.png.equals(after.png)) return undefined;
  const { width, height, data } = PNG.sync.read(before.png);
  const marked = new PNG({ width, height });
  // Thin text is mostly anti-aliased pixels, which are skipped by default.
  const options = { threshold: COLOUR_THRESHOLD, includeAA: true };
  const changed = pixelmatch(data, PNG.sync.read(after.png).data, marked.data, width, height, options);
  if (changed <= MAX_CHANGED_PIXELS) return undefined;
  return { description: `${changed} pixels changed`, png: PNG.sync.write(marked) };
}
